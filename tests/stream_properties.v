// What must hold at a block's ports, whatever the handshakes and resets. Every input here is free on every clock.
//
// The source offers the beats of one known signal in turn, and the sink expects the integer model's answer to it,
// so a beat that is lost, repeated or out of order shows as a wrong one. A beat is its marks, above its tdata.
// stream_proofs.py writes the macros of "constants.vh".

`include "constants.vh"

module stream_properties (
    input aclk,
    input reset,
    input offer,
    input accept,
    input [`IN_BITS-1:0] rubbish,
    output holds_still,
    output right_word,
    output nothing_repeated,
    output nothing_lost,
    output idle_in_reset
);
  // One-hot counts, which a SAT solver follows far more easily than binary ones.
  reg [`IN_BEATS:0] taken = 1;
  reg [`OUT_BEATS:0] given = 1;
  reg [`LATENCY:0] quiet = 0, refusing = 0;
  reg started = 0, stalled = 0, was_reset = 0;
  reg [`OUT_BITS:0] stalled_beat = 0;

  wire [`IN_BEATS*`IN_BITS-1:0] signal = `SIGNAL;
  wire [`OUT_BEATS*`OUT_BITS-1:0] answer = `ANSWER;
  // For each beat of the answer, how many must have gone in.
  localparam [`OUT_BEATS*8-1:0] NEEDS = `NEEDS;
  wire aresetn = started && !reset;
  wire s_valid = offer && !taken[`IN_BEATS];
  wire s_ready, m_valid;

  reg [`IN_BITS-1:0] next_input;
  reg [`OUT_BITS:0] next_output;
  reg owed;
  integer n;
  always @* begin
    {next_input, next_output, owed} = 0;
    for (n = 0; n < `IN_BEATS; n = n + 1) if (taken[n]) next_input = signal[n*`IN_BITS+:`IN_BITS];
    for (n = 0; n < `OUT_BEATS; n = n + 1) if (given[n]) begin
      next_output = answer[n*`OUT_BITS+:`OUT_BITS];
      owed = |(taken >> NEEDS[n*8+:8]);
    end
  end

  wire [`IN_BITS-1:0] s_beat = s_valid ? next_input : rubbish;
  wire [`OUT_BITS:0] m_beat;
  assign m_beat[`OUT_BITS] = 0;  // so that there is always a mark
  `BLOCK block (
      .aclk(aclk),
      .aresetn(aresetn),
      .s_axis_tvalid(s_valid),
      .s_axis_tready(s_ready),
      .m_axis_tvalid(m_valid),
      .m_axis_tready(accept),
      `OTHER_PORTS
  );

  assign holds_still = !stalled || (m_valid && m_beat == stalled_beat);
  assign right_word = !started || !m_valid || m_beat[`DATA_BITS-1:0] == next_output[`DATA_BITS-1:0];
  assign nothing_repeated = !started || !m_valid || (owed && m_beat[`OUT_BITS:`DATA_BITS] == next_output[`OUT_BITS:`DATA_BITS]);
  // A beat that is owed must be offered within the latency, with no further input; with none owed, one must be taken.
  assign nothing_lost = !quiet[`LATENCY] && !refusing[`LATENCY];
  // A beat that seemed to be taken from the second clock of a reset on would be lost.
  assign idle_in_reset = !was_reset || (!s_ready && !m_valid);

  always @(posedge aclk) begin
    started <= 1;
    was_reset <= !aresetn;
    stalled <= aresetn && m_valid && !accept;
    stalled_beat <= m_beat;
    quiet <= aresetn && owed && !m_valid ? {quiet, 1'b1} : 0;
    refusing <= aresetn && !owed && !s_ready ? {refusing, 1'b1} : 0;
    if (s_valid && s_ready) taken <= taken << 1;
    if (m_valid && accept) given <= given << 1;
    if (!aresetn) {taken, given} <= {{`IN_BEATS{1'b0}}, 1'b1, {`OUT_BEATS{1'b0}}, 1'b1};
  end
endmodule
