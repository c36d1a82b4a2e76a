// What must hold at a core's ports, whatever the handshakes and resets. Every input here is free on every clock.
//
// The source offers the words of one known signal in turn, and the sink expects the integer model's answer to it,
// so a word that is lost, repeated or out of order shows as a wrong one.
// "constants.vh" has the macros CORE, BANDS, IN_BITS, OUT_BITS, WORDS, SIGNAL, ANSWER and LATENCY, and may have ANALYSIS.

`include "constants.vh"

module stream_properties (
    input aclk,
    input reset,
    input offer,
    input accept,
    input [8:0] rubbish,
    output holds_still,
    output right_word,
    output nothing_repeated,
    output nothing_lost
);
  // One-hot counts, which a SAT solver follows far more easily than binary ones.
  reg [`WORDS:0] taken = 1, given = 1;
  reg [`LATENCY:0] quiet = 0, refusing = 0;
  reg started = 0, stalled = 0;
  reg [`OUT_BITS+2:0] stalled_word = 0;

  wire [`WORDS*`IN_BITS-1:0] signal = `SIGNAL;
  wire [`WORDS*`OUT_BITS-1:0] answer = `ANSWER;
  wire aresetn = started && !reset;
  wire s_valid = offer && !taken[`WORDS];
  wire s_ready, m_valid, m_last;
  wire [`OUT_BITS-1:0] m_data;
  wire [$clog2(`BANDS)-1:0] m_user;

  reg [`IN_BITS-1:0] next_input;
  reg [`OUT_BITS-1:0] next_output;
  reg [$clog2(`BANDS)-1:0] next_band;
  reg next_last, owed;
  integer n;
  always @* begin
    {next_input, next_output, next_band, next_last, owed} = 0;
    for (n = 0; n < `WORDS; n = n + 1) begin
      if (taken[n]) {next_input, next_last} = {signal[n*`IN_BITS+:`IN_BITS], n % `BANDS == `BANDS - 1};
      if (given[n]) begin
        next_output = answer[n*`OUT_BITS+:`OUT_BITS];
        next_band = n % `BANDS;
        owed = |(taken >> (n / `BANDS + 1) * `BANDS);
      end
    end
  end

  `CORE core (
      .aclk(aclk),
      .aresetn(aresetn),
      .s_axis_tdata(s_valid ? next_input : rubbish[`IN_BITS-1:0]),
      .s_axis_tvalid(s_valid),
      .s_axis_tready(s_ready),
`ifdef ANALYSIS
      .m_axis_tlast(m_last),
      .m_axis_tuser(m_user),
`else
      .s_axis_tlast(s_valid ? next_last : rubbish[8]),
`endif
      .m_axis_tdata(m_data),
      .m_axis_tvalid(m_valid),
      .m_axis_tready(accept)
  );
`ifndef ANALYSIS
  assign {m_last, m_user} = {next_band == `BANDS - 1, next_band};
`endif

  wire [`OUT_BITS+2:0] word = {m_last, m_user, m_data};
  assign holds_still = !stalled || (m_valid && word == stalled_word);
  assign right_word = !started || !m_valid || m_data == next_output;
  assign nothing_repeated = !started || !m_valid || (owed && {m_last, m_user} == {next_band == `BANDS - 1, next_band});
  // A word that is owed must be offered within the latency, with no further input; with none owed, one must be taken.
  assign nothing_lost = !quiet[`LATENCY] && !refusing[`LATENCY];

  always @(posedge aclk) begin
    started <= 1;
    stalled <= aresetn && m_valid && !accept;
    stalled_word <= word;
    quiet <= aresetn && owed && !m_valid ? {quiet, 1'b1} : 0;
    refusing <= aresetn && !owed && !s_ready ? {refusing, 1'b1} : 0;
    if (s_valid && s_ready) taken <= taken << 1;
    if (m_valid && accept) given <= given << 1;
    if (!aresetn) {taken, given} <= {{`WORDS{1'b0}}, 1'b1, {`WORDS{1'b0}}, 1'b1};
  end
endmodule
