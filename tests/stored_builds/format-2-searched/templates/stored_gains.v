// A gain for each band, to go between the two cores. stored_equaliser.v shows the wiring.
//
// Words    subband words of 11 bits, 8 of them fraction bits, in [-4, 4)
// Gains    signed, 18 bits, 14 of them fraction bits, so that 16384 is unity
// Result   rounded to the word's format, ties to even, then saturated, exactly as by `fbhw run --gains`
// Rate     a beat every clock, with a latency of 4 clocks. No output depends combinationally on an input
//
// Every gain starts as unity, and a reset leaves the gains as they are. A new gain applies to the beats taken
// after the clock that writes it.
//
// These subbands are real, so unequal gains alias where bands overlap. With bank.subbands = "complex" they do not.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale

module stored_gains (
    input  wire          aclk,           // Clock
    input  wire          aresetn,        // Synchronous reset, active low
    input  wire          gain_write,     // Make gain_word the gain of gain_band
    input  wire [0:0]    gain_band,      // The band to write
    input  wire [17:0]   gain_word,      // Its gain, signed; 16384 is unity
    input  wire [15:0]   s_axis_tdata,   // Input, in the low 11 bits
    input  wire          s_axis_tvalid,  // The input is valid
    output wire          s_axis_tready,  // The block takes the input
    input  wire          s_axis_tlast,   // High on band 1, the last of a frame
    input  wire [0:0]    s_axis_tuser,   // The band of the word
    output wire [15:0]   m_axis_tdata,   // Output, 11 bits sign-extended
    output wire          m_axis_tvalid,  // The output is valid
    input  wire          m_axis_tready,  // The receiver takes the output
    output wire          m_axis_tlast,   // High on band 1, the last of a frame
    output wire [0:0]    m_axis_tuser,   // The band of the word
    output wire          overflow        // High from the first saturation until reset
);
    localparam BANDS = 2;
    localparam WORD_BITS = 11;
    localparam GAIN_BITS = 18;
    localparam FRACTION_BITS = 14;
    localparam PRODUCT_BITS = WORD_BITS + GAIN_BITS;
    localparam ROUNDED_BITS = PRODUCT_BITS - FRACTION_BITS;
    localparam [GAIN_BITS-1:0] UNITY = 1 << FRACTION_BITS;

    // A field of tdata is a word, or one part of a complex word. The fields of a group always share a band.
    localparam FIELD_BITS = 16;
    localparam GROUP_FIELDS = 1;
    localparam GROUPS = 1;
    localparam DATA_BITS = GROUPS * GROUP_FIELDS * FIELD_BITS;
    localparam MARK_BITS = 2;  // tlast, tuser

    // A beat is taken, multiplied and rounded on three clocks. All three move on together.
    wire advance;
    reg taken_valid, product_valid, rounded_valid;
    reg [MARK_BITS-1:0] taken_marks, product_marks, rounded_marks;
    wire [DATA_BITS-1:0] result;
    wire [GROUPS*GROUP_FIELDS-1:0] saturates;

    always @(posedge aclk) begin
        if (advance) begin
            {rounded_valid, product_valid, taken_valid} <= {product_valid, taken_valid, s_axis_tvalid};
            {rounded_marks, product_marks, taken_marks} <= {product_marks, taken_marks, {s_axis_tlast, s_axis_tuser}};
        end
        if (!aresetn) {rounded_valid, product_valid, taken_valid} <= 3'b000;
    end

    genvar group, field;
    generate
        for (group = 0; group < GROUPS; group = group + 1) begin : groups
            // Each gain is kept XOR UNITY, so the memory starts as zeros, which every tool gets right.
            reg [GAIN_BITS-1:0] memory [0:BANDS - 1];
            reg [GAIN_BITS-1:0] stored;
            wire signed [GAIN_BITS-1:0] gain = stored ^ UNITY;
            integer entry;
            initial for (entry = 0; entry < BANDS; entry = entry + 1) memory[entry] = {GAIN_BITS{1'b0}};

            wire [0:0] address = s_axis_tuser;

            always @(posedge aclk) begin
                if (gain_write) memory[gain_band] <= gain_word ^ UNITY;
                if (advance) stored <= memory[address];
            end

            for (field = 0; field < GROUP_FIELDS; field = field + 1) begin : fields
                localparam PLACE = group * GROUP_FIELDS + field;
                reg signed [WORD_BITS-1:0] taken;
                reg signed [PRODUCT_BITS-1:0] product;
                reg [ROUNDED_BITS-1:0] rounded;

                // Over a half rounds up, and so does exactly a half above an odd number.
                wire up = product[FRACTION_BITS-1] && (|product[FRACTION_BITS-2:0] || product[FRACTION_BITS]);

                always @(posedge aclk) begin
                    if (advance) begin
                        taken <= s_axis_tdata[PLACE*FIELD_BITS +: WORD_BITS];
                        product <= taken * gain;
                        rounded <= product[PRODUCT_BITS-1:FRACTION_BITS] + {{(ROUNDED_BITS - 1){1'b0}}, up};
                    end
                end

                // It fits a word if all the bits from the word's sign up are equal.
                wire negative = rounded[ROUNDED_BITS-1];
                assign saturates[PLACE] = rounded[ROUNDED_BITS-1:WORD_BITS-1] != {(ROUNDED_BITS - WORD_BITS + 1){negative}};
                assign result[PLACE*FIELD_BITS +: FIELD_BITS] = {
                    {(FIELD_BITS - WORD_BITS + 1){negative}},
                    saturates[PLACE] ? {(WORD_BITS - 1){!negative}} : rounded[WORD_BITS-2:0]
                };
                wire unused_padding = |s_axis_tdata[PLACE*FIELD_BITS + WORD_BITS +: FIELD_BITS - WORD_BITS];
            end
        end
    endgenerate

    // The spare register catches the beat that is on its way when the output stalls, and only then does
    // the rest stop. So s_axis_tready comes from a register.
    reg offered_valid, spare_valid, saturated;
    reg [MARK_BITS+DATA_BITS-1:0] offered, spare;

    always @(posedge aclk) begin
        if (!spare_valid) spare <= {rounded_marks, result};
        if (m_axis_tready || !offered_valid) begin
            offered <= spare_valid ? spare : {rounded_marks, result};
            offered_valid <= spare_valid || rounded_valid;
            spare_valid <= 1'b0;
        end else if (rounded_valid) begin
            spare_valid <= 1'b1;
        end
        if (rounded_valid && |saturates) saturated <= 1'b1;
        if (!aresetn) {offered_valid, spare_valid, saturated} <= 3'b000;
    end

    assign advance = !spare_valid;
    assign s_axis_tready = advance;
    assign {m_axis_tlast, m_axis_tuser, m_axis_tdata} = offered;
    assign m_axis_tvalid = offered_valid;
    assign overflow = saturated;
endmodule
/* verilator lint_restore */
