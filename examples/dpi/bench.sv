// Checks the analysis core of pqmf4 against its C model, through DPI. From the top of the repository:
//
//   $ fbhw build examples/pqmf4.toml -o pqmf4
//   $ verilator --binary --top-module bench -CFLAGS -I$PWD/pqmf4/c examples/dpi/bench.sv \
//         $PWD/examples/dpi/model_dpi.c $PWD/pqmf4/c/pqmf4.c pqmf4/rtl/pqmf4_analysis.v
//   $ obj_dir/Vbench
//
// The model sees each frame that the core takes, so the stimulus can be anything.

`timescale 1ns / 1ps

module bench;
    localparam int BANDS = 4;
    localparam int FRAMES = 2000;

    import "DPI-C" function chandle model_new();
    import "DPI-C" function void model_free(input chandle model);
    import "DPI-C" function int model_frame(
        input chandle model, input longint samples[BANDS], output longint subbands[BANDS]);

    logic aclk = 0, aresetn = 0;
    logic signed [15:0] sample;
    logic signed [23:0] subband;
    logic sample_valid = 0, sample_ready, subband_valid, subband_ready = 0, overflow;

    pqmf4_analysis core (
        .aclk, .aresetn,
        .s_axis_tdata(sample), .s_axis_tvalid(sample_valid), .s_axis_tready(sample_ready),
        .m_axis_tdata(subband), .m_axis_tvalid(subband_valid), .m_axis_tready(subband_ready),
        .m_axis_tlast(), .m_axis_tuser(), .overflow
    );

    chandle model;
    longint samples[BANDS], subbands[BANDS], expected[$], word;
    int taken = 0, checked = 0, saturations = 0;

    initial forever #5 aclk = !aclk;

    initial begin
        model = model_new();
        #22 aresetn = 1;
        #(1000 * FRAMES * BANDS) $fatal(1, "FAIL: only %0d words came out", checked);
    end

    // Noise, with gaps and backpressure.
    always @(posedge aclk) if (aresetn) begin
        if (!sample_valid || sample_ready) begin
            sample_valid <= $urandom_range(3) != 0;
            sample <= 16'($urandom);
        end
        subband_ready <= $urandom_range(3) != 0;
    end

    // The scoreboard.
    always @(posedge aclk) if (aresetn) begin
        if (sample_valid && sample_ready) begin
            samples[taken % BANDS] = longint'(sample);
            taken++;
            if (taken % BANDS == 0) begin
                saturations += model_frame(model, samples, subbands);
                foreach (subbands[band]) expected.push_back(subbands[band]);
            end
        end
        if (overflow && saturations == 0) $fatal(1, "FAIL: only the core saturated");
        if (subband_valid && subband_ready) begin
            if (expected.size() == 0) $fatal(1, "FAIL: word %0d came before its frame was whole", checked);
            word = expected.pop_front();
            if (longint'(subband) !== word) $fatal(1, "FAIL: word %0d is %0d, not %0d", checked, subband, word);
            checked++;
            if (checked == FRAMES * BANDS) begin
                $display("PASS: %0d words equal the C model's", checked);
                model_free(model);
                $finish;
            end
        end
    end
endmodule
