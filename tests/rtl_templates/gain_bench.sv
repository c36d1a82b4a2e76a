// Plays script.hex into the gain block, a line a clock, and prints each beat that goes in or comes out,
// and each clock after one of reset in which the block is ready.
// A line is {aresetn, tvalid, tready, gain_write, gain_band, gain_word}; beats.hex has {tlast, tuser, tid, tdata}.
`timescale 1ns / 1ps
module bench;
    parameter CLOCKS = 1, BEATS = 1, DATA_BITS = 8, BAND_BITS = 1, CHANNEL_BITS = 1;

    reg [BAND_BITS+21:0] script [0:CLOCKS-1];
    reg [BAND_BITS+CHANNEL_BITS+DATA_BITS:0] beats [0:BEATS-1];
    reg aclk = 0, held = 0;
    integer clock = 0, sent = 0;

    wire aresetn, offers, m_axis_tready, gain_write, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tlast, overflow;
    wire [BAND_BITS-1:0] gain_band, s_axis_tuser, m_axis_tuser;
    wire [CHANNEL_BITS-1:0] s_axis_tid, m_axis_tid;
    wire [17:0] gain_word;
    wire [DATA_BITS-1:0] s_axis_tdata, m_axis_tdata;
    wire s_axis_tvalid = (offers || held) && aresetn && sent < BEATS;

    assign {aresetn, offers, m_axis_tready, gain_write, gain_band, gain_word} = script[clock];
    assign {s_axis_tlast, s_axis_tuser, s_axis_tid, s_axis_tdata} = s_axis_tvalid ? beats[sent] : 'x;

    any_gains block (.*);

    initial begin
        $readmemh("script.hex", script);
        $readmemh("beats.hex", beats);
        forever #5 aclk = !aclk;
    end

    always @(posedge aclk) begin
        held <= s_axis_tvalid && !s_axis_tready;
        if (s_axis_tvalid && s_axis_tready) begin
            $display("in %0d", clock);
            sent <= sent + 1;
        end
        if (aresetn && m_axis_tvalid !== 0 && m_axis_tready)
            $display("out %0d %0d %0d %0d %0d %0d", clock, m_axis_tdata, m_axis_tlast, m_axis_tuser,
                m_axis_tid === 'z ? 1'b0 : m_axis_tid, overflow);
        if (clock > 0 && !script[clock-1][BAND_BITS+21] && s_axis_tready !== 0) $display("ready %0d", clock);
        clock <= clock + 1;
        if (clock == CLOCKS - 1) begin
            $display("end %0d", overflow);
            $finish;
        end
    end
endmodule
