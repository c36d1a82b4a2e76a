// The synthesis core between the two channels of a DMA, such as AMD's AXI DMA. It needs rtl/stored_synthesis.v.
//
// In   int16_t[frames][2 rows][6 bands][2 parts], 48 bytes a frame, on a stream of 64 bits
//      complex subband words, with parts of 10 bits, 8 of them fraction bits, in [-2, 2)
// Out  int8_t[frames][6 samples][2 parts], 12 bytes a frame, on a stream of 16 bits
//      complex samples, with parts of 8 bits, 7 of them fraction bits, in [-1, 1)
//
// Numbers are little-endian, with no gaps. Output is sign-extended; of input, only the low 10 bits count.
// A packet in may end anywhere in a frame, but must be a multiple of 8 bytes.
// A packet out is PACKET_FRAMES frames. Give the DMA a buffer of at least that size.
// For a DMA on one side only, use stored_synthesis_from_dma or stored_synthesis_to_dma, and reset it with the core.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale
/* verilator lint_off DECLFILENAME */  // the file holds the parts too
/* verilator lint_off WIDTH */  // counts are compared with integers, and signed words grow

module stored_synthesis_dma #(
    parameter PACKET_FRAMES = 512  // 6144 bytes
) (
    input  wire          aclk,           // Clock
    input  wire          aresetn,        // Synchronous reset, active low
    input  wire [63:0]   s_axis_tdata,   // 4 x int16_t, the earliest lowest
    input  wire [7:0]    s_axis_tkeep,   // High for each byte that counts
    input  wire          s_axis_tlast,   // Not used
    input  wire          s_axis_tvalid,  // The beat is valid
    output wire          s_axis_tready,  // The beat is taken
    output wire [15:0]   m_axis_tdata,   // 2 x int8_t, the earliest lowest
    output wire [1:0]    m_axis_tkeep,   // High for each byte that counts
    output wire          m_axis_tlast,   // High on the last beat of PACKET_FRAMES frames
    output wire          m_axis_tvalid,  // The beat is valid
    input  wire          m_axis_tready,  // The beat is taken
    output wire          overflow,       // High from the first saturation until reset
    output wire          length_error    // High from the first packet of a wrong length until reset
);
    wire [63:0]   taken_tdata;
    wire          taken_tvalid;
    wire          taken_tready;
    wire          taken_tlast;
    wire [15:0]   given_tdata;
    wire          given_tvalid;
    wire          given_tready;
    wire          unused_frame_error;

    stored_synthesis_from_dma from_dma (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_tdata(s_axis_tdata),
        .s_axis_tkeep(s_axis_tkeep),
        .s_axis_tlast(s_axis_tlast),
        .s_axis_tvalid(s_axis_tvalid),
        .s_axis_tready(s_axis_tready),
        .m_axis_tdata(taken_tdata),
        .m_axis_tvalid(taken_tvalid),
        .m_axis_tready(taken_tready),
        .m_axis_tlast(taken_tlast),
        .length_error(length_error)
    );

    stored_synthesis core (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_tdata(taken_tdata),
        .s_axis_tvalid(taken_tvalid),
        .s_axis_tready(taken_tready),
        .s_axis_tlast(taken_tlast),
        .m_axis_tdata(given_tdata),
        .m_axis_tvalid(given_tvalid),
        .m_axis_tready(given_tready),
        .overflow(overflow),
        .frame_error(unused_frame_error)
    );

    stored_synthesis_to_dma #(.PACKET_FRAMES(PACKET_FRAMES)) to_dma (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_tdata(given_tdata),
        .s_axis_tvalid(given_tvalid),
        .s_axis_tready(given_tready),
        .m_axis_tdata(m_axis_tdata),
        .m_axis_tkeep(m_axis_tkeep),
        .m_axis_tlast(m_axis_tlast),
        .m_axis_tvalid(m_axis_tvalid),
        .m_axis_tready(m_axis_tready)
    );
endmodule

// From a DMA's packets to the core's input.
module stored_synthesis_from_dma (
    input  wire          aclk,           // Clock
    input  wire          aresetn,        // Synchronous reset, active low
    input  wire [63:0]   s_axis_tdata,   // 4 x int16_t, the earliest lowest
    input  wire [7:0]    s_axis_tkeep,   // High for each byte that counts
    input  wire          s_axis_tlast,   // Not used
    input  wire          s_axis_tvalid,  // The beat is valid
    output wire          s_axis_tready,  // The beat is taken
    output wire [63:0]   m_axis_tdata,   // The core's s_axis_tdata
    output wire          m_axis_tvalid,  // The core's s_axis_tvalid
    input  wire          m_axis_tready,  // The core's s_axis_tready
    output wire          m_axis_tlast,   // The core's s_axis_tlast
    output wire          length_error    // High from the first packet of a wrong length until reset
);
    localparam WORD_BITS = 10;
    localparam FIELD_BITS = 16;  // of a number on the core's port
    localparam NUMBER_BITS = 16;  // and in memory
    localparam UNIT_NUMBERS = 4;
    localparam CORE_UNITS = 1;  // in a beat
    localparam DMA_UNITS = 1;
    localparam UNIT_BITS = UNIT_NUMBERS * WORD_BITS;
localparam UNIT_BYTES = 8;

    wire [DMA_UNITS*UNIT_BITS-1:0] offered;
    wire [CORE_UNITS*UNIT_BITS-1:0] words;
    wire [DMA_UNITS:0] kept_units;  // bit n is high if tkeep is exactly the lowest n units
    wire unused = s_axis_tlast || |s_axis_tdata;

    genvar n;
    generate
        for (n = 0; n < DMA_UNITS * UNIT_NUMBERS; n = n + 1) begin : numbers
            assign offered[n*WORD_BITS +: WORD_BITS] = s_axis_tdata[n*NUMBER_BITS +: WORD_BITS];
        end
        for (n = 0; n <= DMA_UNITS; n = n + 1) begin : lengths
            assign kept_units[n] = s_axis_tkeep == {DMA_UNITS*UNIT_BYTES{1'b1}} >> (DMA_UNITS - n) * UNIT_BYTES;
        end
        for (n = 0; n < CORE_UNITS * UNIT_NUMBERS; n = n + 1) begin : fields
            assign m_axis_tdata[n*FIELD_BITS +: FIELD_BITS] = $signed(words[n*WORD_BITS +: WORD_BITS]);
        end
    endgenerate

    stored_synthesis_gearbox #(.UNIT_BITS(UNIT_BITS), .IN(DMA_UNITS), .OUT(CORE_UNITS), .SHORT(CORE_UNITS)) gearbox (
        .aclk(aclk), .aresetn(aresetn),
        .in_units(offered), .in_length(kept_units[DMA_UNITS:1]), .in_valid(s_axis_tvalid), .in_ready(s_axis_tready),
        .out_units(words), .out_short(1'b0), .out_valid(m_axis_tvalid), .out_ready(m_axis_tready)
    );

    // A beat whose tkeep is not whole units, from the lowest up, is dropped.
    reg dropped;
    always @(posedge aclk) dropped <= aresetn && (dropped || s_axis_tvalid && s_axis_tready && kept_units == 0);
    assign length_error = dropped;

    localparam ROW_BEATS = 3;
    reg [$clog2(ROW_BEATS + 1)-1:0] beat;
    assign m_axis_tlast = beat == ROW_BEATS - 1;
    always @(posedge aclk) begin
        if (m_axis_tvalid && m_axis_tready) beat <= m_axis_tlast ? 0 : beat + 1'b1;
        if (!aresetn) beat <= 0;
    end
endmodule

// From the core's output to a DMA's packets.
module stored_synthesis_to_dma #(
    parameter PACKET_FRAMES = 512
) (
    input  wire          aclk,           // Clock
    input  wire          aresetn,        // Synchronous reset, active low
    input  wire [15:0]   s_axis_tdata,   // The core's m_axis_tdata
    input  wire          s_axis_tvalid,  // The core's m_axis_tvalid
    output wire          s_axis_tready,  // The core's m_axis_tready
    output wire [15:0]   m_axis_tdata,   // 2 x int8_t, the earliest lowest
    output wire [1:0]    m_axis_tkeep,   // High for each byte that counts
    output wire          m_axis_tlast,   // High on the last beat of PACKET_FRAMES frames
    output wire          m_axis_tvalid,  // The beat is valid
    input  wire          m_axis_tready   // The beat is taken
);
    localparam WORD_BITS = 8;
    localparam FIELD_BITS = 8;  // of a number on the core's port
    localparam NUMBER_BITS = 8;  // and in memory
    localparam UNIT_NUMBERS = 2;
    localparam CORE_UNITS = 1;  // in a beat
    localparam DMA_UNITS = 1;
    localparam UNIT_BITS = UNIT_NUMBERS * WORD_BITS;
localparam PACKET_UNITS = PACKET_FRAMES * 6 * CORE_UNITS;
    localparam PACKET_BEATS = (PACKET_UNITS + DMA_UNITS - 1) / DMA_UNITS;
    localparam LAST_UNITS = PACKET_UNITS - (PACKET_BEATS - 1) * DMA_UNITS;

    wire [CORE_UNITS*UNIT_BITS-1:0] offered;
    wire [DMA_UNITS*UNIT_BITS-1:0] words;
    wire unused = |s_axis_tdata;

    genvar n;
    generate
        if (PACKET_FRAMES < 1) begin : check
            PACKET_FRAMES_must_be_at_least_1 no_such_module ();
        end
        for (n = 0; n < CORE_UNITS * UNIT_NUMBERS; n = n + 1) begin : fields
            assign offered[n*WORD_BITS +: WORD_BITS] = s_axis_tdata[n*FIELD_BITS +: WORD_BITS];
        end
        for (n = 0; n < DMA_UNITS * UNIT_NUMBERS; n = n + 1) begin : numbers
            wire counts = !m_axis_tlast || n / UNIT_NUMBERS < LAST_UNITS;
            assign m_axis_tdata[n*NUMBER_BITS +: NUMBER_BITS] = counts ? $signed(words[n*WORD_BITS +: WORD_BITS]) : 0;
            assign m_axis_tkeep[n*NUMBER_BITS/8 +: NUMBER_BITS/8] = {NUMBER_BITS/8{counts}};
        end
    endgenerate

    localparam [CORE_UNITS:1] WHOLE = 1'b1 << CORE_UNITS - 1;
    stored_synthesis_gearbox #(.UNIT_BITS(UNIT_BITS), .IN(CORE_UNITS), .OUT(DMA_UNITS), .SHORT(LAST_UNITS)) gearbox (
        .aclk(aclk), .aresetn(aresetn),
        .in_units(offered), .in_length(WHOLE), .in_valid(s_axis_tvalid), .in_ready(s_axis_tready),
        .out_units(words), .out_short(m_axis_tlast), .out_valid(m_axis_tvalid), .out_ready(m_axis_tready)
    );

    reg [$clog2(PACKET_BEATS + 1)-1:0] beat;
    reg last;
    assign m_axis_tlast = last;
    always @(posedge aclk) begin
        if (m_axis_tvalid && m_axis_tready) begin
            beat <= last ? 0 : beat + 1'b1;
            last <= PACKET_BEATS == 1 || beat == PACKET_BEATS - 2;
        end
        if (!aresetn) begin
            beat <= 0;
            last <= PACKET_BEATS == 1;
        end
    end
endmodule

// A queue that takes up to IN units a beat, and gives OUT, or SHORT. The earliest unit lies lowest.
// It has room for the narrower side never to wait, although in_ready does not depend on out_ready.
module stored_synthesis_gearbox #(
    parameter UNIT_BITS = 8, IN = 1, OUT = 1, SHORT = 1
) (
    input  wire                     aclk,
    input  wire                     aresetn,
    input  wire [IN*UNIT_BITS-1:0]  in_units,
    input  wire [IN:1]              in_length,  // bit n alone is high if n of them count
    input  wire                     in_valid,
    output wire                     in_ready,
    output wire [OUT*UNIT_BITS-1:0] out_units,
    input  wire                     out_short,
    output wire                     out_valid,
    input  wire                     out_ready
);
    localparam ROOM = IN + OUT + (IN < OUT ? IN : OUT) - 1;
    localparam COUNT_BITS = $clog2(ROOM + 1);

    reg [ROOM*UNIT_BITS-1:0] held;
    reg [COUNT_BITS-1:0] count;
    reg running;
    initial {running, count} = 0;

    wire [COUNT_BITS-1:0] wanted = out_short ? SHORT : OUT;
    wire gives = out_valid && out_ready;
    wire [COUNT_BITS-1:0] left = gives ? count - wanted : count;

    assign in_ready = running && count <= ROOM - IN;
    assign out_valid = count != 0 && count >= wanted;
    assign out_units = held[OUT*UNIT_BITS-1:0];

    // The input is always copied to the end of the queue, but counts only if it is taken.
    integer n;
    always @(posedge aclk) begin
        if (gives) held <= out_short ? held >> SHORT * UNIT_BITS : held >> OUT * UNIT_BITS;
        for (n = 0; n <= ROOM - IN; n = n + 1)
            if (left == n) held[n*UNIT_BITS +: IN*UNIT_BITS] <= in_units;
        count <= left;
        for (n = 1; n <= IN; n = n + 1)
            if (in_valid && in_ready && in_length[n]) count <= left + n;
        if (!aresetn) count <= 0;
        running <= aresetn;
    end
endmodule
/* verilator lint_restore */
