// The clocked half of the cocotb bench. It plays bursts of commands on a core's ports and logs each clock
// on which something happens, so that Python wakes once a burst and not once a clock.
// script.py says what a command and an event hold, and writes instance.vh.
//
// Macros: IN_BITS, OUT_BITS, and optionally WAVES.

`timescale 1ns / 1ns

module fbhw_harness;
  localparam BURST = 128;
  localparam IN_CHUNKS = (`IN_BITS + 63) / 64, OUT_CHUNKS = (`OUT_BITS + 32 + 63) / 64;
  localparam [2:0] RESET = 0, PACE = 1, BEAT = 2, DUE_BEAT = 3, DRAIN = 4, WAIT = 5;
  // An exchange at least this often shows the watchdog that the simulation is alive.
`ifdef VERILATOR
  localparam HEARTBEAT_CYCLES = 8192;
`else
  localparam HEARTBEAT_CYCLES = 1024;
`endif

  // All are vectors, so that the instance can take from each as many bits as the core's port has.
  reg [0:0] aclk = 0, aresetn = 0, s_axis_tvalid = 0, s_axis_tlast = 0, m_axis_tready = 0;
  reg [`IN_BITS-1:0] s_axis_tdata = 0;
  wire [`OUT_BITS-1:0] m_axis_tdata;
  wire [15:0] m_axis_tuser, m_axis_tid;
  wire [0:0] s_axis_tready, m_axis_tvalid, m_axis_tlast, overflow, frame_error;

  `include "instance.vh"

  /* verilator tracing_off */

  // Shared with bench.py, which answers each change of `request` with a change of `answer`.
  reg [64*BURST-1:0] commands  /* verilator public_flat_rw */ = 0;
  reg [64*BURST-1:0] events  /* verilator public_flat_rw */ = 0;
  reg [7:0] played  /* verilator public_flat_rw */ = BURST;
  reg [7:0] logged  /* verilator public_flat_rw */ = 0;
  reg finished  /* verilator public_flat_rw */ = 0;
  reg request  /* verilator public_flat_rw */ = 0;
  reg answer  /* verilator public_flat_rw */ = 0;

  localparam BEAT_BITS = `OUT_BITS + 33;
  wire [BEAT_BITS-1:0] beat = {m_axis_tlast, m_axis_tdata, m_axis_tid, m_axis_tuser};
  wire [3:0] controls = {s_axis_tready, m_axis_tvalid, overflow, frame_error};
  wire [BEAT_BITS-1:0] valid_beat = m_axis_tvalid ? beat : 0;

  reg [2:0] operation;
  reg option;
  reg [59:0] count;
  reg [64*IN_CHUNKS-1:0] data;
  reg [64*IN_CHUNKS+63:0] command;
  reg [64*OUT_CHUNKS+63:0] record;

  reg [47:0] cycle = 0, first_cycle = 0, heartbeat = 0;
  reg [63:0] delivered = 0, patience = 0, clocks = 0;
  reg [31:0] random = 1, hold = 0, ready_mask = 0, stall_mask = 0, chunks, span, left;
  reg willing = 1, wait_for_valid = 0, awaiting = 0;
  reg taken, given, unknown, unstable, combinational, early, eventful;
  reg stalled = 0, was_reset = 0, starts = 0, stuck = 0;
  reg [1:0] flags = 0;
  reg [BEAT_BITS-1:0] settled_beat, sampled_beat;
  reg [3:0] settled_controls, sampled_controls;
  wire changed = {controls, valid_beat} !== {sampled_controls, sampled_beat};

  task exchange;
    begin
      request = ~request;
      @(answer);
      logged = 0;
      heartbeat = cycle + HEARTBEAT_CYCLES;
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
      {s_axis_tlast, s_axis_tdata} = {2 * IN_CHUNKS + 1{random}};
`else
      {s_axis_tlast, s_axis_tdata} = {`IN_BITS + 1{1'bx}};
`endif
    end
  endtask

  // After a clock on which nothing happened, nothing will until an output or an input changes. Until then,
  // only the clock need move.
  task coast;
    begin
      span = clocks < HEARTBEAT_CYCLES ? clocks : HEARTBEAT_CYCLES;
      if ((stall_mask != 0 || !willing) && hold < span) span = hold;
      left = span;
      while (left != 0 && !changed) begin
        #5 aclk = 1;
        #5 aclk = 0;
        left = left - 1;
      end
      span  = span - left;
      cycle = cycle + span;
      if (hold != 0) hold = hold - span;
      if (!(awaiting && stalled)) clocks = clocks - span;
    end
  endtask

  // One of `clocks`, from falling edge to falling edge, and any idle ones after it. Inputs change at its start.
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
      combinational = cycle != 0 && {controls, beat} !== {settled_controls, settled_beat};
      unstable = stalled && {m_axis_tvalid, beat} !== {1'b1, sampled_beat};
      early = was_reset && m_axis_tvalid === 1'b1;
`ifdef VERILATOR
      unknown = 0;
`else
      unknown = aresetn && ^{controls, valid_beat} === 1'bx;
`endif
      stalled = aresetn && m_axis_tvalid === 1'b1 && !m_axis_tready;
      {sampled_controls, sampled_beat} = {controls, valid_beat};
      was_reset = !aresetn;
      if (given) delivered = delivered + 1;
      // Time for which the bench itself holds the core up does not count against it.
      if (!(awaiting && stalled)) clocks = clocks - 1;
      eventful = taken || given || combinational || unstable || early || unknown || starts || stuck
          || flags !== controls[1:0];
      if (eventful) begin
        flags = controls[1:0];
        record = {
          !aresetn, stuck, early, combinational, unstable, unknown, frame_error === 1'b1, overflow === 1'b1,
          m_axis_tlast === 1'b1, given, taken, starts, cycle
        };
        if (given && !unknown) record[64+:BEAT_BITS-1] = beat[BEAT_BITS-2:0];
        chunks = 0;
        while (chunks <= OUT_CHUNKS) begin
          events[64*logged+:64] = record[64*chunks+:64];
          logged = logged + 1;
          if (logged == BURST) exchange;
          chunks = chunks + 1;
        end
      end
      aclk = 1;
      #5 aclk = 0;
      cycle = cycle + 1;
      if (!eventful && aresetn && m_axis_tready == (willing && (!wait_for_valid || stalled))) coast;
      {settled_controls, settled_beat} = {controls, beat};
      if (cycle >= heartbeat) exchange;
    end
  endtask

  // Every command comes to letting `clocks` pass, or to awaiting a beat for that long.
  reg offering = 0, done;

  initial begin
`ifdef WAVES
    $dumpfile("dump.fst");
    $dumpvars(0, core);
`endif
    #10;
    while (!finished) begin
      if (stuck) {operation, awaiting, clocks} = {WAIT, 1'b0, 64'd1};
      else if (offering) begin
        {s_axis_tvalid, s_axis_tlast, s_axis_tdata} = {1'b1, option, data[`IN_BITS-1:0]};
        {offering, awaiting, clocks} = {2'b01, patience};
      end else begin
        chunks = 0;
        while (chunks <= IN_CHUNKS) begin
          if (played == BURST) exchange;
          command[64*chunks+:64] = commands[64*played+:64];
          played = played + 1;
          chunks = chunks + 1;
        end
        {data, operation, option, count} = command;
        {awaiting, clocks} = count;
        case (operation)
          RESET: begin
            {aresetn, s_axis_tvalid, patience} = {1'b0, option, data[63:0]};
            if (option) {s_axis_tlast, s_axis_tdata} = {2 * IN_CHUNKS + 1{random}};
          end
          PACE: begin
            {wait_for_valid, willing, hold, stall_mask, ready_mask} = {option, 1'b0, count[31:0], data[63:0]};
            {random, clocks} = {count[59:32], 4'hf, 64'd0};
          end
          BEAT: offering = 1;
          DUE_BEAT: begin
            offering = 1;
            clocks   = first_cycle + count > cycle ? first_cycle + count - cycle : 0;
          end
          DRAIN: if (delivered < data[63:0]) {awaiting, clocks} = {1'b1, patience};
          WAIT: ;
          default: {finished, clocks} = {1'b1, 64'd0};
        endcase
      end

      done = 0;
      while (clocks != 0 && !done) begin
        starts = operation == RESET && clocks == 1;
        tick;
        if (operation == DRAIN && given) {done, clocks} = {delivered >= data[63:0], patience};
        else done = awaiting && taken;
      end

      if (stuck) finished = 1;
      stuck = awaiting && !done;
      if (operation == RESET) {aresetn, delivered, first_cycle} = {1'b1, 64'd0, cycle};
      if (operation == RESET || s_axis_tvalid) offer_nothing;
    end
    exchange;
  end
endmodule
