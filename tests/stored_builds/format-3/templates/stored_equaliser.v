// How to instantiate the cores in Verilog: copy the instance that you need.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale

// As it stands, this design is an equaliser: a round trip through templates/stored_gains.v.
// The ports carry one sample every clock, and 2 subband words in that time.
module stored_equaliser (
    input  wire          aclk,
    input  wire          aresetn,
    input  wire [15:0]   s_axis_tdata,
    input  wire          s_axis_tvalid,
    output wire          s_axis_tready,
    output wire          analysis_overflow,
    input  wire          gain_write,
    input  wire [2:0]    gain_band,
    input  wire [17:0]   gain_word,
    output wire [2:0]    scaled_tuser,
    output wire          gain_overflow,
    output wire [15:0]   m_axis_tdata,
    output wire          m_axis_tvalid,
    input  wire          m_axis_tready,
    output wire          synthesis_overflow,
    output wire          frame_error
);
    // Between the cores: complex subband words, with parts of 10 bits, 8 of them fraction bits, in [-2, 2).
    wire [63:0]   subband_tdata;
    wire          subband_tvalid;
    wire          subband_tready;
    wire          subband_tlast;
    wire [2:0]    subband_tuser;
    wire [63:0]   scaled_tdata;
    wire          scaled_tvalid;
    wire          scaled_tready;
    wire          scaled_tlast;

    stored_analysis analysis_core (
        .aclk          (aclk),                // Clock
        .aresetn       (aresetn),             // Synchronous reset, active low
        .s_axis_tdata  (s_axis_tdata),        // Input, in the low 8 bits in each 8: the real part below the imaginary
        .s_axis_tvalid (s_axis_tvalid),       // The input is valid
        .s_axis_tready (s_axis_tready),       // The core takes the input
        .m_axis_tdata  (subband_tdata),       // Output, 10 bits sign-extended in each 16: 2 words, the earliest lowest; the real part below the imaginary
        .m_axis_tvalid (subband_tvalid),      // The output is valid
        .m_axis_tready (subband_tready),      // The receiver takes the output
        .m_axis_tlast  (subband_tlast),       // High on the last of a row's 3 beats
        .m_axis_tuser  (subband_tuser),       // The band of the beat's first word
        .overflow      (analysis_overflow)    // High from the first saturation until reset
    );

    stored_gains gain_block (
        .aclk          (aclk),                // Clock
        .aresetn       (aresetn),             // Synchronous reset, active low
        .gain_write    (gain_write),          // Make gain_word the gain of gain_band
        .gain_band     (gain_band),           // The band to write
        .gain_word     (gain_word),           // Its gain, signed; 16384 is unity
        .s_axis_tdata  (subband_tdata),       // Input, in the low 10 bits in each 16: 2 words, the earliest lowest; the real part below the imaginary
        .s_axis_tvalid (subband_tvalid),      // The input is valid
        .s_axis_tready (subband_tready),      // The block takes the input
        .s_axis_tlast  (subband_tlast),       // High on the last of a row's 3 beats
        .s_axis_tuser  (subband_tuser),       // The band of the beat's first word
        .m_axis_tdata  (scaled_tdata),        // Output, 10 bits sign-extended in each 16: 2 words, the earliest lowest; the real part below the imaginary
        .m_axis_tvalid (scaled_tvalid),       // The output is valid
        .m_axis_tready (scaled_tready),       // The receiver takes the output
        .m_axis_tlast  (scaled_tlast),        // High on the last of a row's 3 beats
        .m_axis_tuser  (scaled_tuser),        // The band of the beat's first word
        .overflow      (gain_overflow)        // High from the first saturation until reset
    );

    stored_synthesis synthesis_core (
        .aclk          (aclk),                // Clock
        .aresetn       (aresetn),             // Synchronous reset, active low
        .s_axis_tdata  (scaled_tdata),        // Input, in the low 10 bits in each 16: 2 words, the earliest lowest; the real part below the imaginary
        .s_axis_tvalid (scaled_tvalid),       // The input is valid
        .s_axis_tready (scaled_tready),       // The core takes the input
        .s_axis_tlast  (scaled_tlast),        // High on the last of a row's 3 beats
        .m_axis_tdata  (m_axis_tdata),        // Output, 8 bits sign-extended in each 8: the real part below the imaginary
        .m_axis_tvalid (m_axis_tvalid),       // The output is valid
        .m_axis_tready (m_axis_tready),       // The receiver takes the output
        .overflow      (synthesis_overflow),  // High from the first saturation until reset
        .frame_error   (frame_error)          // High from the first wrong tlast until reset
    );
endmodule
/* verilator lint_restore */
