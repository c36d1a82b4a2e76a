// The clocked half of the cocotb bench. It plays bursts of commands on a core's ports and logs each clock
// on which something happens, so that Python wakes once a burst and not once a clock.
// script.py gives the layout of a command and of an event.
//
// Macros: CORE (the module), IN_BITS, OUT_BITS, USER_BITS, and optionally ANALYSIS and WAVES.

`timescale 1ns / 1ns

module fbhw_harness;
  localparam BURST = 64;
  localparam [2:0] RESET = 0, PACE = 1, BEAT = 2, DRAIN = 3, WAIT = 4;

  reg aclk = 0, aresetn = 0;
  reg [`IN_BITS-1:0] s_axis_tdata = 0;
  reg s_axis_tvalid = 0, s_axis_tlast = 0, m_axis_tready = 0;
  wire [`OUT_BITS-1:0] m_axis_tdata;
  wire [`USER_BITS-1:0] m_axis_tuser;
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast, overflow, frame_error;

  `CORE core (
      .aclk(aclk),
      .aresetn(aresetn),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
`ifdef ANALYSIS
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
`else
      .s_axis_tlast(s_axis_tlast),
      .frame_error(frame_error),
`endif
      .overflow(overflow)
  );
`ifdef ANALYSIS
  assign frame_error = 0;
`else
  assign {m_axis_tlast, m_axis_tuser} = 0;
`endif

  /* verilator tracing_off */

  // Shared with bench.py, which answers each change of `request` with a change of `answer`.
  reg [128*BURST-1:0] commands  /* verilator public_flat_rw */ = 0;
  reg [128*BURST-1:0] events  /* verilator public_flat_rw */ = 0;
  reg [7:0] played  /* verilator public_flat_rw */ = BURST;
  reg [7:0] logged  /* verilator public_flat_rw */ = 0;
  reg finished  /* verilator public_flat_rw */ = 0;
  reg request  /* verilator public_flat_rw */ = 0;
  reg answer  /* verilator public_flat_rw */ = 0;

  localparam WORD_BITS = `OUT_BITS + `USER_BITS + 1;
  wire [WORD_BITS-1:0] word = {m_axis_tlast, m_axis_tuser, m_axis_tdata};
  wire [3:0] controls = {s_axis_tready, m_axis_tvalid, overflow, frame_error};

  reg [2:0] operation;
  reg option;
  reg [59:0] count;
  reg [63:0] data;

  reg [35:0] cycle = 0;
  reg [63:0] delivered = 0, waited = 0, patience = 0;
  reg [31:0] random = 1, hold = 0, ready_mask = 0, stall_mask = 0;
  reg willing = 1, wait_for_valid = 0;
  reg taken, given, unknown, unstable, combinational, early;
  reg stalled = 0, was_reset = 0, starts = 0, stuck = 0;
  reg [1:0] flags = 0;
  reg [WORD_BITS-1:0] settled_word, stalled_word;
  reg [3:0] settled_controls;
  reg [15:0] user;
  reg [63:0] value;

  task exchange;
    begin
      request = ~request;
      @(answer);
      logged = 0;
      if (played == BURST) played = 0;
    end
  endtask

  task shuffle;
    begin
      random = random ^ (random << 13);
      random = random ^ (random >> 17);
      random = random ^ (random << 5);
    end
  endtask

  task offer_nothing;
    begin
      s_axis_tvalid = 0;
`ifdef VERILATOR
      shuffle;
      {s_axis_tlast, s_axis_tdata} = {3{random}};
`else
      {s_axis_tlast, s_axis_tdata} = {`IN_BITS + 1{1'bx}};
`endif
    end
  endtask

  // One clock, from falling edge to falling edge. Inputs change at its start.
  task tick;
    begin
      if (hold != 0) hold = hold - 1;
      else if (stall_mask == 0) willing = 1;
      else begin
        shuffle;
        willing = !willing;
        hold = random & (willing ? ready_mask : stall_mask);
      end
      m_axis_tready = willing && (!wait_for_valid || stalled);
      #5;
      taken = aresetn && (s_axis_tvalid && s_axis_tready) === 1'b1;
      given = aresetn && (m_axis_tvalid && m_axis_tready) === 1'b1;
      combinational = cycle != 0 && {controls, word} !== {settled_controls, settled_word};
      unstable = stalled && {m_axis_tvalid, word} !== {1'b1, stalled_word};
      early = was_reset && m_axis_tvalid === 1'b1;
`ifdef VERILATOR
      unknown = 0;
`else
      unknown = aresetn && (^controls === 1'bx || (m_axis_tvalid && ^word === 1'bx));
`endif
      stalled = aresetn && m_axis_tvalid === 1'b1 && !m_axis_tready;
      stalled_word = word;
      was_reset = !aresetn;
      if (given) delivered = delivered + 1;
      // Time for which the bench itself holds the core up does not count against it.
      if (!stalled) waited = waited + 1;
      if (taken || given || combinational || unstable || early || unknown || starts || stuck
          || flags !== controls[1:0]) begin
        flags = controls[1:0];
        {user, value} = 0;
        if (given && !unknown) {user[`USER_BITS-1:0], value[`OUT_BITS-1:0]} = word[WORD_BITS-2:0];
        events[128*logged+:128] = {
          !aresetn, stuck, early, combinational, unstable, unknown, frame_error === 1'b1, overflow === 1'b1,
          m_axis_tlast === 1'b1, given, taken, starts, user, cycle, value
        };
        logged = logged + 1;
      end
      aclk = 1;
      #5;
      {settled_controls, settled_word} = {controls, word};
      aclk = 0;
      cycle = cycle + 1;
      // The regular exchange shows the watchdog that the simulation is alive.
      if (logged == BURST || cycle[9:0] == 0) exchange;
    end
  endtask

  reg [59:0] clocks;

  initial begin
`ifdef WAVES
    $dumpfile("dump.fst");
    $dumpvars(0, core);
`endif
    #10;
    while (!finished) begin
      if (played == BURST) exchange;
      {operation, option, count, data} = commands[128*played+:128];
      played = played + 1;
      case (operation)
        RESET: begin
          aresetn = 0;
          {s_axis_tvalid, patience} = {option, data};
          if (option) {s_axis_tlast, s_axis_tdata} = {3{random}};
          for (clocks = count; clocks != 0; clocks = clocks - 1) begin
            starts = clocks == 1;
            tick;
          end
          {aresetn, starts, delivered} = {2'b10, 64'd0};
          offer_nothing;
        end
        PACE: begin
          {wait_for_valid, willing, hold, stall_mask, ready_mask} = {option, 1'b0, count[31:0], data};
          random = {count[59:32], 4'hf};
        end
        BEAT: begin
          for (clocks = count; clocks != 0; clocks = clocks - 1) tick;
          {s_axis_tvalid, s_axis_tlast, s_axis_tdata} = {1'b1, option, data[`IN_BITS-1:0]};
          {taken, waited} = 0;
          while (!taken && waited <= patience) tick;
          stuck = !taken;
          offer_nothing;
        end
        DRAIN: begin
          waited = 0;
          while (delivered < data && waited <= patience) tick;
          stuck = delivered < data;
        end
        WAIT: for (clocks = count; clocks != 0; clocks = clocks - 1) tick;
        default: finished = 1;
      endcase
      if (stuck) begin
        tick;
        finished = 1;
      end
    end
    exchange;
  end
endmodule
