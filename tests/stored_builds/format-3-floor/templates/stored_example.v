// How to instantiate the cores in Verilog: copy the instance that you need.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale

// As it stands, this design is a round trip. The input comes out again, after the bank's delay.
// The ports carry one word every clock.
module stored_example (
    input  wire          aclk,
    input  wire          aresetn,
    input  wire [7:0]    s_axis_tdata,
    input  wire          s_axis_tvalid,
    output wire          s_axis_tready,
    output wire [0:0]    subband_tuser,
    output wire          analysis_overflow,
    output wire [7:0]    m_axis_tdata,
    output wire          m_axis_tvalid,
    input  wire          m_axis_tready,
    output wire          synthesis_overflow,
    output wire          frame_error
);
    // Between the cores: subband words of 12 bits, 9 of them fraction bits, in [-4, 4).
    wire [15:0]   subband_tdata;
    wire          subband_tvalid;
    wire          subband_tready;
    wire          subband_tlast;

    stored_analysis analysis_core (
        .aclk          (aclk),                // Clock
        .aresetn       (aresetn),             // Synchronous reset, active low
        .s_axis_tdata  (s_axis_tdata),        // Input, in the low 8 bits
        .s_axis_tvalid (s_axis_tvalid),       // The input is valid
        .s_axis_tready (s_axis_tready),       // The core takes the input
        .m_axis_tdata  (subband_tdata),       // Output, 12 bits sign-extended
        .m_axis_tvalid (subband_tvalid),      // The output is valid
        .m_axis_tready (subband_tready),      // The receiver takes the output
        .m_axis_tlast  (subband_tlast),       // High on band 1, the last of a frame
        .m_axis_tuser  (subband_tuser),       // The band of the word
        .overflow      (analysis_overflow)    // High from the first saturation until reset
    );

    stored_synthesis synthesis_core (
        .aclk          (aclk),                // Clock
        .aresetn       (aresetn),             // Synchronous reset, active low
        .s_axis_tdata  (subband_tdata),       // Input, in the low 12 bits
        .s_axis_tvalid (subband_tvalid),      // The input is valid
        .s_axis_tready (subband_tready),      // The core takes the input
        .s_axis_tlast  (subband_tlast),       // High on band 1, the last of a frame
        .m_axis_tdata  (m_axis_tdata),        // Output, 8 bits sign-extended
        .m_axis_tvalid (m_axis_tvalid),       // The output is valid
        .m_axis_tready (m_axis_tready),       // The receiver takes the output
        .overflow      (synthesis_overflow),  // High from the first saturation until reset
        .frame_error   (frame_error)          // High from the first wrong tlast until reset
    );
endmodule
/* verilator lint_restore */
