// A gain for each band, to go between the two cores. stored_equaliser.v shows the wiring.
//
// Words    complex subband words, with parts of 10 bits, 8 of them fraction bits, in [-2, 2)
// Gains    signed, 18 bits, 14 of them fraction bits, so that 16384 is unity
// Result   rounded to the word's format, ties to even, then saturated, exactly as by `fbhw run --gains`
// Rate     a beat every clock, with a latency of 4 clocks. No output depends combinationally on an input
// Target   generic; 4 multipliers
//
// Every gain starts as unity, and a reset leaves the gains as they are. A new gain applies to the beats taken
// after the clock that writes it.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale
/* verilator lint_off WIDTH */  // signed operands grow to the width of their result

module stored_gains (
    input  wire          aclk,           // Clock
    input  wire          aresetn,        // Synchronous reset, active low
    input  wire          gain_write,     // Make gain_word the gain of gain_band
    input  wire [2:0]    gain_band,      // The band to write
    input  wire [17:0]   gain_word,      // Its gain, signed; 16384 is unity
    input  wire [63:0]   s_axis_tdata,   // Input, in the low 10 bits in each 16: 2 words, the earliest lowest; the real part below the imaginary
    input  wire          s_axis_tvalid,  // The input is valid
    output wire          s_axis_tready,  // The block takes the input
    input  wire          s_axis_tlast,   // High on the last of a row's 3 beats
    input  wire [2:0]    s_axis_tuser,   // The band of the beat's first word
    output wire [63:0]   m_axis_tdata,   // Output, 10 bits sign-extended in each 16: 2 words, the earliest lowest; the real part below the imaginary
    output wire          m_axis_tvalid,  // The output is valid
    input  wire          m_axis_tready,  // The receiver takes the output
    output wire          m_axis_tlast,   // High on the last of a row's 3 beats
    output wire [2:0]    m_axis_tuser,   // The band of the beat's first word
    output wire          overflow        // High from the first saturation until reset
);
    localparam BANDS = 6;
    localparam WORD_BITS = 10;
    localparam GAIN_BITS = 18;
    localparam FRACTION_BITS = 14;
    localparam PRODUCT_BITS = WORD_BITS + GAIN_BITS;
    localparam ROUNDED_BITS = PRODUCT_BITS - FRACTION_BITS;
    localparam [GAIN_BITS-1:0] UNITY = 1 << FRACTION_BITS;

    // A field of tdata is a word, or one part of a complex word. The fields of a group always share a band.
    localparam FIELD_BITS = 16;
    localparam GROUP_FIELDS = 2;
    localparam GROUPS = 2;
    localparam DATA_BITS = GROUPS * GROUP_FIELDS * FIELD_BITS;
    localparam MARK_BITS = 4;  // tlast, tuser
    localparam STRIDE = 2;  // each group meets only one band in so many, and keeps only those gains

    // A beat is taken, multiplied in one stage and rounded. All the stages move on together.
    localparam STAGES = 3;
    wire advance;
    wire takes = s_axis_tvalid && s_axis_tready;
    reg [STAGES-1:0] valid;
    reg [STAGES*MARK_BITS-1:0] marks;
    wire [DATA_BITS-1:0] result;
    wire [GROUPS*GROUP_FIELDS-1:0] saturates;

    always @(posedge aclk) begin
        if (advance) begin
            valid <= {valid[STAGES-2:0], takes};
            marks <= {marks[(STAGES-1)*MARK_BITS-1:0], {s_axis_tlast, s_axis_tuser}};
        end
        if (!aresetn) valid <= 0;
    end

    genvar group, field;
    generate
        for (group = 0; group < GROUPS; group = group + 1) begin : groups
            // Each gain is kept XOR UNITY, so the memory starts as zeros, which every tool gets right.
            reg [GAIN_BITS-1:0] memory [0:BANDS / STRIDE - 1];
            reg [GAIN_BITS-1:0] stored;
            wire signed [GAIN_BITS-1:0] gain = stored ^ UNITY;
            integer entry;
            initial for (entry = 0; entry < BANDS / STRIDE; entry = entry + 1) memory[entry] = {GAIN_BITS{1'b0}};

            // tuser is the band of group 0, and each further group has the next band.
            localparam integer AHEAD = group / STRIDE;
            wire [1:0] address = s_axis_tuser[2:1] + AHEAD[1:0];
            localparam integer OWN = group % STRIDE;
            wire is_own = gain_band[0:0] == OWN[0:0];

            always @(posedge aclk) begin
                if (gain_write && is_own) memory[gain_band[2:1]] <= gain_word ^ UNITY;
                if (advance) stored <= memory[address];
            end

            for (field = 0; field < GROUP_FIELDS; field = field + 1) begin : fields
                localparam PLACE = group * GROUP_FIELDS + field;
                reg signed [WORD_BITS-1:0] taken;
                always @(posedge aclk) begin
                    if (advance) taken <= s_axis_tdata[PLACE*FIELD_BITS +: WORD_BITS];
                end

                // A block is as much of the product as a DSP block takes. Any other bit of an operand selects a row.
                `ifdef YOSYS (* keep *) `endif reg signed [27:0] block0;
                always @(posedge aclk) begin
                    if (advance) begin
                        block0 <= $signed(taken[9:0]) * $signed(gain[17:0]);
                    end
                end
                wire signed [PRODUCT_BITS-1:0] product = block0;

                // Over a half rounds up, and so does exactly a half above an odd number.
                wire up = product[FRACTION_BITS-1] && (|product[FRACTION_BITS-2:0] || product[FRACTION_BITS]);
                reg [ROUNDED_BITS-1:0] rounded;
                always @(posedge aclk) begin
                    if (advance) rounded <= product[PRODUCT_BITS-1:FRACTION_BITS] + {{(ROUNDED_BITS - 1){1'b0}}, up};
                end

                // It fits a word if all the bits from the word's sign up are equal.
                wire negative = rounded[ROUNDED_BITS-1];
                assign saturates[PLACE] = rounded[ROUNDED_BITS-1:WORD_BITS-1] != {(ROUNDED_BITS - WORD_BITS + 1){negative}};
                wire [FIELD_BITS-1:0] clipped = {
                    {(FIELD_BITS - WORD_BITS + 1){negative}},
                    saturates[PLACE] ? {(WORD_BITS - 1){!negative}} : rounded[WORD_BITS-2:0]
                };
                assign result[PLACE*FIELD_BITS +: FIELD_BITS] = clipped;
                wire unused_padding = |s_axis_tdata[PLACE*FIELD_BITS + WORD_BITS +: FIELD_BITS - WORD_BITS];
            end
        end
    endgenerate

    // The spare register catches the beat that is on its way when the output stalls, and only then does
    // the rest stop. So s_axis_tready comes from registers.
    reg offered_valid, spare_valid, saturated, running;
    initial running = 1'b0;
    reg [MARK_BITS+DATA_BITS-1:0] offered, spare;
    wire [MARK_BITS+DATA_BITS-1:0] finished = {marks[STAGES*MARK_BITS-1 -: MARK_BITS], result};
    wire finishes = valid[STAGES-1];

    always @(posedge aclk) begin
        if (!spare_valid) spare <= finished;
        if (m_axis_tready || !offered_valid) begin
            offered <= spare_valid ? spare : finished;
            offered_valid <= spare_valid || finishes;
            spare_valid <= 1'b0;
        end else if (finishes) begin
            spare_valid <= 1'b1;
        end
        if (finishes && |saturates) saturated <= 1'b1;
        if (!aresetn) {offered_valid, spare_valid, saturated} <= 3'b000;
        running <= aresetn;
    end

    assign advance = !spare_valid;
    assign s_axis_tready = running && advance;
    assign {m_axis_tlast, m_axis_tuser, m_axis_tdata} = offered;
    assign m_axis_tvalid = offered_valid;
    assign overflow = saturated;
endmodule
/* verilator lint_restore */
