// A self-checking testbench for both cores. It holds its own vectors, made by the bit-accurate model,
// and needs nothing but a simulator. From the build folder:
//
//   $ iverilog -o tb.vvp tb/stored_tb.v rtl/*.v && vvp tb.vvp
//   $ verilator --binary --top-module stored_tb tb/stored_tb.v rtl/*.v && obj_dir/Vstored_tb
//
// The first half of each stream runs at full rate, and the second with gaps and backpressure.
// It ends with PASS, or with the first fault and FAIL.

// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
/* verilator lint_save */
/* verilator lint_off TIMESCALEMOD */  // this file suits any timescale
/* verilator lint_off DECLFILENAME */  // the file holds the checkers too

// $fatal gives an exit status other than 0, but is not Verilog-2005. Every SystemVerilog compiler defines
// SV_COV_START. For any other that has $fatal, define FBHW_HAS_FATAL.
`ifdef FBHW_HAS_FATAL
`elsif __ICARUS__
`define FBHW_HAS_FATAL
`elsif SV_COV_START
`define FBHW_HAS_FATAL
`endif
`ifdef VERILATOR
`begin_keywords "1800-2005"  // so that it has $fatal under --language 1364-2005 too
`endif

// Makes the clock and the reset, and gives the verdict of both checkers.
module stored_tb;
    reg aclk;
    reg aresetn;
    reg [2:0] reset_clocks;
    wire [1:0] done;
    wire [1:0] wrong;

    initial begin
        aclk = 1'b0;
        aresetn = 1'b0;
        reset_clocks = 3'd0;
        forever #5 aclk = ~aclk;
    end

    stored_analysis_check analysis_check (.aclk(aclk), .aresetn(aresetn), .done(done[0]), .wrong(wrong[0]));
    stored_synthesis_check synthesis_check (.aclk(aclk), .aresetn(aresetn), .done(done[1]), .wrong(wrong[1]));

    always @(posedge aclk) begin
        if (reset_clocks == 3'd4) aresetn <= 1'b1;
        else reset_clocks <= reset_clocks + 3'd1;

        if (aresetn && wrong != 2'b00) begin
            $display("FAIL");
`ifdef FBHW_HAS_FATAL
            $fatal(1);
`else
            $stop;
            $finish;
`endif
        end else if (aresetn && done == 2'b11) begin
            $display("PASS: 2112 analysis and 1086 synthesis words are as expected");
            $finish;
        end
    end
endmodule
`ifdef VERILATOR
`end_keywords
`endif

// Feeds the analysis core, and checks every beat that it gives.
module stored_analysis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 6;
    localparam CHANNELS = 1;
    localparam LANES = 2;  // words in a beat
    localparam FRAME_BEATS = 6;
    localparam INPUT_LANES = 1;
    localparam INPUT_FRAME_BEATS = 6;
    localparam FRAMES = 176;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd4080;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:65];
    reg [ROW_WORDS*32-1:0] response [0:131];

    // Where word `word` of a frame is stored. Channels beyond SIGNALS play the same signals late, and
    // until they start their place is -1 and their words are 0.
    function integer place(input integer frame, input integer word);
        integer channel, played;
        begin
            channel = word % CHANNELS;
            played = frame - channel / SIGNALS % (3 * FRAMES / 4);
            place = played < 0 ? -1 : (channel % SIGNALS * FRAMES + played) * BANDS + word / CHANNELS;
        end
    endfunction

    function [15:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < INPUT_LANES; lane = lane + 1) begin
            n = place(frame, beat * INPUT_LANES + lane);
            input_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    function [63:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, (beat * LANES + lane) % CHANNELS);
            if (n >= 0) n = 2 * n + (beat * LANES + lane) / CHANNELS;
            output_beat[lane * 32 +: 32] = n < 0 ? 32'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 32 +: 32];
        end
    endfunction

    reg  [15:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    wire [63:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire          m_axis_tlast;
    wire [2:0]    m_axis_tuser;
    wire          overflow;

    stored_analysis core (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_tdata(s_axis_tdata),
        .s_axis_tvalid(s_axis_tvalid),
        .s_axis_tready(s_axis_tready),
        .m_axis_tdata(m_axis_tdata),
        .m_axis_tvalid(m_axis_tvalid),
        .m_axis_tready(m_axis_tready),
        .m_axis_tlast(m_axis_tlast),
        .m_axis_tuser(m_axis_tuser),
        .overflow(overflow)
    );

    integer sent_frames, sent_beats;  // the next beat to send
    integer frames, beats;            // the next beat to come out
    reg [22:0] dice;

    always @(posedge aclk) begin
        dice <= aresetn ? {dice[21:0], dice[22] ^ dice[17]} : 23'h5a17c3;
        m_axis_tready <= aresetn && (frames < FRAMES / 2 || dice[0] || dice[9]);
        if (!aresetn) begin
            sent_frames <= 0;
            sent_beats <= 0;
            s_axis_tvalid <= 1'b0;
        end else if (!s_axis_tvalid || s_axis_tready) begin
            s_axis_tvalid <= 1'b0;
            if (sent_frames < FRAMES && (sent_frames < FRAMES / 2 || dice[4] || dice[15])) begin
                s_axis_tvalid <= 1'b1;
                s_axis_tdata <= input_beat(sent_frames, sent_beats);
                sent_beats <= (sent_beats + 1) % INPUT_FRAME_BEATS;
                if (sent_beats == INPUT_FRAME_BEATS - 1) sent_frames <= sent_frames + 1;
            end
        end
    end

    task reject(input integer lane, input [8*48-1:0] reason);
        begin
            if (!wrong)
                $display("analysis, frame %0d, word %0d: %0s", frames, beats * LANES + lane, reason);
            wrong <= 1'b1;
        end
    endtask

    // Names the first wrong number of a beat, if there is one.
    task compare(input [63:0] expected);
        integer field, n;
        if (m_axis_tdata !== expected) begin
            n = 0;
            for (field = 3; field >= 0; field = field - 1)
                if (m_axis_tdata[field * 16 +: 16] !== expected[field * 16 +: 16]) n = field;
            reject(n / 2, "m_axis_tdata is wrong");
            if (!wrong)
                $display("  got %0d, expected %0d", $signed(m_axis_tdata[n * 16 +: 16]), $signed(expected[n * 16 +: 16]));
        end
    endtask

    reg [63:0] idle_clocks;
    reg [63:0] longest_wait;
    reg stalled;

    always @(posedge aclk) begin
        if (!aresetn) begin
            frames <= 0;
            beats <= 0;
            idle_clocks <= 64'd0;
            longest_wait <= 64'd0;
            stalled <= 1'b0;
            done <= 1'b0;
            wrong <= 1'b0;
        end else begin
            idle_clocks <= idle_clocks + 64'd1;
            stalled <= m_axis_tvalid && !m_axis_tready;
            if (m_axis_tvalid === 1'b1 && frames == FRAMES) begin
                reject(0, "a word too many came out");
            end else if (m_axis_tvalid === 1'b1) begin
                compare(output_beat(frames, beats));
                if (m_axis_tlast !== ((beats + 1) % 3 == 0)) reject(0, "m_axis_tlast is wrong");
                if ({29'd0, m_axis_tuser} !== beats * LANES / CHANNELS % BANDS) reject(0, "m_axis_tuser is wrong");
                if (m_axis_tready) begin
                    beats <= (beats + 1) % FRAME_BEATS;
                    if (beats == FRAME_BEATS - 1) frames <= frames + 1;
                    if (idle_clocks > longest_wait) longest_wait <= idle_clocks;
                    idle_clocks <= 64'd0;
                end
            end else if (m_axis_tvalid !== 1'b0) begin
                reject(0, "m_axis_tvalid is unknown");
            end else if (stalled) begin
                reject(0, "m_axis_tvalid fell before the word was taken");
            end else if (frames < FRAMES) begin
                if (idle_clocks > PATIENCE_CLOCKS) reject(0, "the word never came out");
            end else if (idle_clocks > longest_wait + 64'd100) begin
                // The core has been quiet for longer than its first frame took, so no more is to come.
                if (overflow !== 1'b0) reject(0, "overflow should be low by now");
                done <= 1'b1;
            end
        end
    end

    // Progress, in steps of at least 5% and PROGRESS_CLOCKS, so a short run shows none.
    integer shown_percent;
    reg [63:0] silent_clocks;
    wire [31:0] percent = (100 * frames + 100 * beats / FRAME_BEATS) / FRAMES;

    always @(posedge aclk) begin
        silent_clocks <= aresetn ? silent_clocks + 64'd1 : 64'd0;
        if (!aresetn) begin
            shown_percent <= 0;
        end else if (silent_clocks >= PROGRESS_CLOCKS && percent >= shown_percent + 5) begin
            $display("analysis: %0d%%", percent);
            $fflush;
            shown_percent <= percent;
            silent_clocks <= 64'd0;
        end
    end

    initial begin
        stimulus[0] = 256'h09_27_dd_79_57_bf_c7_c1_f4_08_06_28_20_37_4b_4e_19_78_7e_a4_01_64_71_d3_ed_39_44_7d_41_c4_4f_78;
        stimulus[1] = 256'h7a_10_05_4a_2c_db_d7_cb_4d_f5_72_a7_24_cb_3a_53_8f_75_be_ae_4d_68_e2_60_c8_a7_a6_9a_7a_ce_cf_d4;
        stimulus[2] = 256'h5e_38_ec_e8_09_ed_e2_4c_4c_aa_30_92_dc_54_cb_73_74_89_d5_11_24_00_6f_23_6e_d9_e8_f7_5e_fc_77_e1;
        stimulus[3] = 256'h42_63_ec_3c_3f_ce_c3_6f_31_a8_49_46_57_19_ec_04_40_63_5c_63_0d_62_58_08_bb_b6_09_9a_1d_e2_01_83;
        stimulus[4] = 256'h91_ec_81_ab_d4_d9_57_10_74_f9_2a_70_6b_ef_1a_2d_12_85_88_df_b9_3d_da_cf_62_6f_fa_85_71_e3_6e_17;
        stimulus[5] = 256'hbf_e6_91_68_0e_9c_77_bd_a3_d2_14_30_06_f0_f5_79_df_33_2b_58_c7_34_be_8f_c9_c7_06_b8_40_1c_a5_39;
        stimulus[6] = 256'h3a_aa_03_b6_b0_0c_56_5d_09_16_0d_89_0a_d4_7c_a0_67_25_13_75_4a_f1_2b_0b_15_a4_fb_d5_c9_58_97_8d;
        stimulus[7] = 256'h75_70_fc_c5_0e_5e_10_68_90_db_cc_f9_bf_64_f7_1e_db_f8_70_3f_6b_fa_37_be_19_e4_84_c4_46_91_af_c3;
        stimulus[8] = 256'h77_05_51_a1_3c_40_22_1e_25_6f_94_52_be_0b_7a_f2_20_2c_95_be_78_a2_39_e0_fd_0a_75_72_85_80_cf_62;
        stimulus[9] = 256'h9d_6c_07_d1_86_cb_72_7d_55_b8_6b_64_1c_97_46_9e_2f_bf_82_5d_5c_fd_fd_e5_6a_bf_a8_48_63_aa_54_00;
        stimulus[10] = 256'hec_99_55_f1_5a_c9_f3_a6_1c_e1_d7_72_ed_e4_2a_4c_ed_56_25_c3_b1_47_42_97_c1_25_11_07_51_e6_14_f5;
        stimulus[11] = 256'h2c_70_51_68_61_57_4a_79_7e_4c_d4_e7_c7_03_57_e7_33_85_0a_75_43_fc_a1_13_0d_04_70_bc_30_16_68_d7;
        stimulus[12] = 256'ha9_bf_63_ad_53_68_94_0d_4f_84_91_48_3c_0a_dc_b5_60_4c_61_9a_9e_aa_35_f1_7e_b8_9e_45_eb_20_4f_41;
        stimulus[13] = 256'hbd_1a_af_d9_19_39_b3_c5_3a_5d_2e_30_78_95_3e_5c_01_8f_b8_a7_33_1d_fd_e7_d9_4a_9d_32_67_4d_2b_c5;
        stimulus[14] = 256'hba_c7_ab_60_7e_d8_81_c9_c0_d1_19_c3_86_c9_b9_b0_08_52_1d_f4_74_5b_c4_05_4b_be_0c_16_19_54_db_35;
        stimulus[15] = 256'h3c_bc_9f_90_4b_21_4a_ae_34_c2_1f_81_d2_cd_1a_05_a1_e9_bd_a0_55_b2_8d_9b_26_17_09_1f_23_af_00_d3;
        stimulus[16] = 256'hd1_bd_9d_30_0b_3e_6e_95_72_ab_ff_f3_ea_94_4b_fe_f2_f3_91_ab_c6_0f_a4_50_8b_58_59_75_e5_fb_16_0b;
        stimulus[17] = 256'h85_88_6a_a3_61_68_fc_d9_b1_30_b8_05_dd_38_a4_e6_81_1b_7f_f5_3c_09_0b_33_f0_b8_89_2e_4d_e0_27_4a;
        stimulus[18] = 256'h3d_2b_01_11_d1_0e_d9_dd_08_c4_6a_e0_ab_0a_77_f6_ca_7d_29_3b_1b_e2_d6_e8_0b_54_db_ca_b2_bd_3a_0c;
        stimulus[19] = 256'h27_9e_e6_17_e4_82_5d_35_5d_4a_a7_cb_8a_f5_f1_a7_b7_11_9f_a7_0c_dd_2e_cb_85_44_30_15_ba_06_8b_90;
        stimulus[20] = 256'h22_be_6e_99_21_ef_88_e6_d7_03_d0_ed_37_18_57_62_52_84_22_b1_0e_2f_e0_e7_3f_46_a8_0d_5c_f9_b6_4a;
        stimulus[21] = 256'h66_25_a6_2e_a7_c8_46_a2_35_96_fc_5a_06_d0_f8_38_73_c4_ec_1e_a8_f7_94_9b_01_c4_27_b2_df_7f_19_70;
        stimulus[22] = 256'hea_05_2b_d7_72_00_5b_8a_a6_45_d9_cd_eb_bf_4c_31_ea_03_31_f6_a6_0f_fa_5b_4a_b1_9b_a8_93_4f_7f_49;
        stimulus[23] = 256'h10_6f_fe_b2_01_62_ec_0f_70_0a_40_33_e8_8e_84_3d_f8_dc_6d_ee_8f_75_17_58_c8_70_bd_00_e9_d7_a8_94;
        stimulus[24] = 256'h3a_51_f2_7c_d5_97_33_d3_f0_a5_f4_b5_c0_02_6c_cf_b2_65_26_b0_61_9c_35_f7_d5_29_c6_1f_5f_87_28_4b;
        stimulus[25] = 256'ha3_6b_64_2a_45_df_6d_d7_3e_0c_cf_66_6a_e6_40_a7_10_0c_eb_3d_79_3c_4a_8b_a7_db_96_b5_3a_ac_12_e0;
        stimulus[26] = 256'h76_dd_7e_a8_3b_c8_53_c0_5e_5d_92_f9_c1_63_e2_56_21_85_a1_b6_74_c2_c3_f9_59_3f_39_8c_03_1c_41_b5;
        stimulus[27] = 256'h1a_ba_13_6c_0b_83_de_ea_c4_24_7b_a0_08_9c_f7_fa_ca_41_67_55_bd_6d_c6_4d_60_10_2a_18_64_a1_49_58;
        stimulus[28] = 256'h56_cb_df_20_32_98_8e_ab_f6_0e_66_41_6f_8f_3c_9d_bb_2c_ba_c8_39_74_b3_be_69_34_32_86_7c_fb_b7_81;
        stimulus[29] = 256'h46_02_ec_0b_1c_cc_66_27_a4_2c_d3_1d_04_d6_2c_81_15_7c_cb_fe_2b_4c_28_ca_76_b9_ed_3c_9b_5f_20_a6;
        stimulus[30] = 256'he7_5e_e1_e1_f1_27_05_13_8c_9f_0e_e1_f6_ff_7c_4e_d9_91_c0_0c_e0_61_7e_01_15_fe_31_22_d4_e8_b8_63;
        stimulus[31] = 256'h8a_be_7c_50_3b_30_40_22_6f_4c_5d_9c_31_b8_4f_b4_1d_b4_88_27_42_66_a4_1d_1e_68_11_19_f3_0e_5a_76;
        stimulus[32] = 256'h7f_f5_3d_25_f3_de_50_a8_3d_52_c6_fe_80_59_5f_59_25_5e_3f_44_d4_3d_1e_da_0f_2d_a8_65_83_75_7e_5e;
        stimulus[33] = 256'h8c_9a_0d_d1_5e_5c_3a_51_de_dc_82_0c_c8_e6_67_b3_c8_73_a9_9c_c2_59_0e_75_f0_22_75_33_b6_ba_c5_26;
        stimulus[34] = 256'h95_13_ed_16_77_01_91_d9_bc_ce_86_57_1d_0e_74_ca_cf_74_17_3a_f0_4d_f4_04_a3_89_07_f1_19_81_fd_aa;
        stimulus[35] = 256'h02_8d_75_7e_52_e3_3e_0b_a8_4d_0b_d9_1a_6c_6e_29_32_6f_62_55_82_81_53_8b_a0_e0_c0_1d_bc_22_21_6d;
        stimulus[36] = 256'hf6_18_64_28_6e_f8_cb_80_64_59_e8_2d_fd_65_e9_fc_af_5c_df_4d_60_34_b9_f0_e6_cb_43_b4_a1_80_7e_23;
        stimulus[37] = 256'h56_5b_e9_ce_7a_25_65_17_a2_d6_64_b7_52_48_94_b3_86_78_32_a3_54_c1_d6_28_4f_63_a4_8e_6d_13_d2_8b;
        stimulus[38] = 256'h9c_5e_69_04_15_c4_bf_44_58_a9_10_52_f9_8c_b1_2e_c2_0a_d9_c5_9e_b7_7c_dd_b9_c1_1e_ab_ce_8d_fe_e6;
        stimulus[39] = 256'ha8_7f_9b_f4_19_e7_db_c7_e6_6a_22_48_77_f0_de_e3_16_26_9d_15_da_cd_b6_93_40_19_28_4a_a0_36_fe_38;
        stimulus[40] = 256'hb1_b0_b0_24_ef_a8_a8_b9_74_b3_e1_b2_57_3b_ed_17_b1_c8_95_79_9e_6a_a5_3c_d2_e6_d9_ca_63_20_82_fd;
        stimulus[41] = 256'hc1_f1_df_ea_e7_8d_2f_cd_f4_67_e6_10_cf_bc_13_6b_57_9f_10_a8_ba_8a_ec_13_3a_d9_0f_53_03_a6_2c_df;
        stimulus[42] = 256'haa_dd_01_ea_4f_d9_86_a8_5f_2d_cf_75_ab_b7_fc_73_57_d2_b9_bf_ac_78_18_fd_5f_22_23_3a_8c_43_39_2a;
        stimulus[43] = 256'h79_1f_ec_40_7c_4c_d4_44_a2_bb_f8_75_7e_d3_28_a1_e8_da_02_ab_57_a4_41_bb_e6_cf_03_d1_9e_cd_67_28;
        stimulus[44] = 256'haa_44_d9_a4_01_82_9b_c1_90_d7_bc_a5_37_f5_b3_44_67_23_e4_08_64_d5_c2_2e_db_d1_f4_bd_c0_d2_d3_51;
        stimulus[45] = 256'hc9_30_a8_a3_20_91_68_ba_bb_ef_2c_8e_04_a0_1a_5f_81_1b_7a_30_f7_00_43_86_f0_03_91_89_6c_92_32_2b;
        stimulus[46] = 256'h6f_5e_e2_94_98_f3_4d_58_79_b8_b8_35_01_ee_ea_4a_98_48_5c_79_ba_ff_da_8b_01_b3_fa_01_fb_a1_59_31;
        stimulus[47] = 256'h89_09_f5_c7_fb_fb_bc_bf_4c_44_9a_0c_d4_94_ca_25_e8_d3_3d_ac_c6_23_88_26_35_f7_54_b2_98_c7_8a_54;
        stimulus[48] = 256'hf6_0f_1a_8e_cc_18_5f_2b_67_97_ae_43_e3_7e_21_f1_02_33_69_61_21_cc_87_32_96_fe_4b_66_56_1f_74_8d;
        stimulus[49] = 256'heb_1d_be_f7_8f_7c_e7_dd_db_a4_ca_ad_e0_96_70_7a_a2_73_b4_41_32_cc_0c_ab_90_f3_8b_08_ed_1b_9b_02;
        stimulus[50] = 256'hcd_01_25_f1_3e_c2_5e_dd_3a_04_e8_d9_24_36_77_8b_53_06_d0_f8_78_81_31_c7_d1_9d_c9_bd_da_a0_1b_2c;
        stimulus[51] = 256'h9a_36_b0_6c_ac_ad_16_6b_ff_f1_68_32_ce_9c_ac_ff_88_b1_28_ef_81_fa_63_4c_de_37_78_0c_3c_1e_6c_8c;
        stimulus[52] = 256'hdc_9e_b6_36_e3_6a_09_ed_40_40_69_56_88_22_8b_e5_d8_3a_c9_4b_ff_6b_2d_3e_86_3a_75_57_23_f7_67_68;
        stimulus[53] = 256'h1f_37_b1_8a_12_ea_04_96_ae_73_1c_ea_d5_86_fe_25_14_54_be_d4_7c_95_cc_49_94_de_36_01_36_7b_c0_11;
        stimulus[54] = 256'hd3_77_2a_b6_2d_43_a7_12_30_92_92_d9_95_32_ea_d6_26_a3_29_67_f7_52_f3_c7_15_d1_5d_65_d7_de_25_3c;
        stimulus[55] = 256'h07_e6_3c_20_8f_38_c0_a1_40_a9_f7_99_40_ec_ad_6f_11_9a_63_eb_ba_48_85_b8_7a_c3_41_5b_9d_64_13_b0;
        stimulus[56] = 256'hce_1f_b6_f2_75_ae_e7_c3_9f_11_e7_be_0a_9f_83_aa_64_32_c5_e4_d8_e8_ff_d3_96_1e_9e_2e_de_35_69_c4;
        stimulus[57] = 256'hd2_2b_b6_57_f8_f7_69_31_df_5a_8e_2c_97_bd_70_0c_fc_2f_96_3b_f2_44_aa_18_27_49_d9_a7_c0_57_b2_ce;
        stimulus[58] = 256'ha5_88_10_4c_b2_1c_74_bc_af_73_30_bb_c4_87_4b_ea_da_72_7b_64_89_bd_07_dd_c6_e2_bc_6d_2e_f0_83_4a;
        stimulus[59] = 256'h9f_64_0b_4d_11_05_2d_2d_04_7b_a9_f1_1c_51_08_9b_70_8a_10_8f_5c_72_2b_77_a5_4d_b8_28_b6_7c_63_6d;
        stimulus[60] = 256'h17_d6_06_19_94_17_a9_68_63_64_2a_08_d2_7c_fd_5d_38_46_dd_e1_32_1a_14_94_22_de_a3_b5_7c_11_69_33;
        stimulus[61] = 256'hcd_fc_3d_3c_0c_8c_01_ee_7d_db_87_7f_e0_e9_39_d2_65_7e_e9_03_f2_ae_03_03_30_5d_75_c0_63_b1_48_7c;
        stimulus[62] = 256'h39_d6_e9_59_58_38_9c_6c_02_c0_41_ac_d4_c8_cb_2b_a3_4b_b7_54_94_fd_43_66_00_46_a1_91_8e_eb_81_60;
        stimulus[63] = 256'h46_ea_90_fb_da_9f_55_79_38_0d_b9_49_83_49_21_7d_17_b6_86_eb_0c_12_1b_4a_3e_89_65_90_60_8a_ef_a9;
        stimulus[64] = 256'h42_83_0a_a6_50_db_c5_c5_17_5f_f5_a1_d6_da_93_35_8d_ef_ee_3f_8b_e5_2e_b2_66_a9_fe_d7_3f_8a_a5_19;
        stimulus[65] = 256'hb5_e1_7a_ef_14_ca_b3_f0_56_58_a8_da_d0_43_89_05_4a_9d_21_d1_58_4f_b5_16_1e_30_05_a3_20_d1_3a_32;
        response[0] = 512'hffff_0001_0000_ffff_0001_0001_ffff_0001_0000_ffff_0001_0001_0000_0002_fffe_0003_fffd_ffff_0002_ffff_0003_0002_0002_0002_ffff_fffc_0004_0002_fffd_fffe_0001_ffff;
        response[1] = 512'hffff_ffff_fffe_0000_0001_0001_0002_fff9_000e_0008_fff7_0007_fffa_fffa_0000_fff9_0004_000d_fff0_0000_ffff_0000_fffd_0002_000e_0004_0002_0008_fffc_0013_fff0_0036;
        response[2] = 512'hffbc_ffdf_0030_ffd7_0026_0020_000a_002b_0001_001f_0004_0064_ffba_ffd3_004a_ffcc_0013_0010_0014_0030_0031_0035_fff8_0058_0003_ffc5_0004_002a_fffe_ffcf_0023_0016;
        response[3] = 512'h006a_004e_ffcc_002e_ffff_ffb5_ff98_0079_0023_ffc6_0020_0017_007c_0064_ffc2_000a_ffa4_ffe7_ff9a_0022_003e_0009_0001_0018_0076_004c_ffe8_ffe2_ffae_0032_000f_ff99;
        response[4] = 512'h002c_001a_ffd7_fff8_0071_fffa_fffe_ffe2_0028_000a_0049_ffae_000d_fff3_ffa4_0002_0050_ffe4_ffdf_001e_0052_ffc0_0000_0016_ffc6_0004_ff82_0055_0004_001c_ffba_0022;
        response[5] = 512'h0033_ffe5_ffd4_0040_ff82_0057_ffa9_0047_ffce_001d_ffae_fff4_0035_002d_0028_0022_ffb1_0081_0022_ffc2_fff4_ffd4_ffcf_ffff_0046_0000_0083_000d_0019_0043_0055_ff85;
        response[6] = 512'h0028_ffc7_0016_000b_004d_ffba_006e_000d_000e_ffed_001a_ffba_001e_fff8_003c_ffcf_0066_fffc_002d_fff7_ffaa_ffcf_0000_ffd6_0014_0002_0012_ffb7_0059_0075_0030_ffbb;
        response[7] = 512'hff82_ffd6_002a_ffc5_0054_fff6_ffe4_000c_fffd_006b_003e_ffbc_ffb1_ffde_0032_ffd6_008e_0002_fff4_0038_ffa1_0011_002c_0000_fff0_000c_0014_0016_006c_0014_0018_000c;
        response[8] = 512'hff9c_0003_002c_fff4_fffc_0057_0020_0052_0039_002a_001c_fff9_fff6_0026_004a_ffb0_ffde_006e_0048_004b_0050_005e_fffa_ffe0_003d_0012_003b_ffb2_ffd7_004a_002e_fffe;
        response[9] = 512'h0074_006c_fff4_ff97_0026_ffd1_ffee_0000_ffe9_0026_ffd4_ffca_0021_ffed_0011_ffae_fffc_ffb0_ffbc_003b_ffeb_0006_ffa8_ffd6_ffb6_ff72_0006_004b_ffeb_ffcd_ffd3_004a;
        response[10] = 512'h0002_ffec_ffdc_ffc2_ffed_ffad_ffcc_0089_ffde_0018_0000_0007_0011_fff1_0004_ff83_004e_0013_ffb9_fff5_fff0_0023_0022_ffa0_ffdc_0009_ffdd_ff9c_0024_000b_ffde_ff5b;
        response[11] = 512'h001a_ffd1_003c_ffc6_ffd5_ffe9_ffc2_000c_fff6_ffec_001c_ff6c_000a_ffd0_0050_0052_0034_ff9e_0000_0024_001d_ffe4_0044_ffc2_ffc7_0044_002d_0052_0049_ffac_0069_ffef;
        response[12] = 512'h002a_ffd0_001e_ffd4_ffa4_0066_ffeb_ffc8_ffe9_000c_0096_ffe3_0000_fffa_ffe5_ffb8_ffa6_001d_ffbc_ff84_ffb4_0043_0058_ffe7_ffe6_0047_fffe_ffc1_ffc6_fff2_ffb2_ffc3;
        response[13] = 512'hffd4_0053_ffe2_ffec_ffd6_002a_0044_ffef_0007_0004_ffe8_0018_ffe4_0035_ff90_001e_ffd4_ffd8_004e_fffb_003c_0012_002d_001b_ffeb_ffd0_ff8f_0040_ffea_ffc8_0026_ffc8;
        response[14] = 512'h0055_001e_0024_fff9_0021_ff96_ffc8_0009_0018_ffe0_ffff_ffa5_0034_003d_ffe2_000e_003e_ffda_fffe_ffab_0065_ffeb_ffea_ffc0_fff2_005a_ffc7_001d_0004_003a_0006_ff72;
        response[15] = 512'h0079_ffea_fff6_ffc8_fff7_002e_fff6_ffec_ffb5_002a_fff7_ff7d_003b_fff0_0010_ffa7_0010_ffe1_002c_fffe_ffa1_ffca_0002_ffd6_fff8_fffc_0017_ffb3_ffda_ffee_0043_006c;
        response[16] = 512'hffe6_ff85_0025_0046_ffcd_0031_0024_ffeb_ffa0_0027_0026_006f_0040_ffa5_003a_0069_ffc8_0060_0042_0022_ffa2_0018_ffcd_0012_0049_ffe2_001e_002c_0002_0040_001e_0054;
        response[17] = 512'hffba_ffee_ffb4_ffe4_0013_ffdb_0001_ffda_0038_ffc7_ffbf_0057_fff4_ffe5_001e_fff5_0009_ffba_fff1_ff9e_0040_ff7c_ffb5_0019_0031_ffcc_0082_001a_0026_ffd1_ffce_ffa3;
        response[18] = 512'h0038_ffde_ffe3_fffc_0030_ffaf_005e_0037_0026_000a_ffb0_0016_001a_0058_ffdd_0003_000d_ffd2_0010_0040_0049_0012_ffc0_0094_0018_0032_ffce_ffdb_0024_0012_0012_0023;
        response[19] = 512'h0093_ffce_fff4_0048_0036_ffd0_ffea_ffdd_005e_0023_001d_ffec_007c_ffba_0014_ff8a_fffc_ffee_ffec_0036_0080_003b_ffd2_ffbc_0010_0024_0002_ff80_ffbe_003c_ffd4_003c;
        response[20] = 512'h007e_006e_ff79_ffab_ffe6_0062_ffc0_001a_0011_0020_fff7_ffcc_0058_006a_ff79_ff9b_ffd5_002a_ffa3_0056_0069_ffd2_005a_ff86_0010_003f_ffe0_ff9a_ffa2_fff6_ffda_fff6;
        response[21] = 512'h0045_ffd6_006d_ffac_ffc4_0020_006b_ffae_ffb3_0000_0010_ffba_0024_ffe7_ffff_fff3_ffce_fff1_008a_ffb7_002c_0020_0013_fffb_0052_ffaf_ffcb_0005_0025_ffba_0034_ffae;
        response[22] = 512'h0063_0042_0010_0025_005c_ffa5_0015_ffdd_0046_ffdc_0009_ffb0_000c_0066_0011_ffeb_001b_0008_0055_ffcc_0023_002e_0007_ffd0_ffaf_0062_0001_ffdd_ffe9_0036_003f_0008;
        response[23] = 512'h002c_0031_ffce_001e_ffbd_001d_fff6_0023_fff3_fffc_000f_0032_0052_ffe2_ffa1_0060_0006_ffd0_000b_0026_0038_0018_fffa_fff4_004d_ffc0_ffdf_0041_001e_ffd2_0016_ffd2;
        response[24] = 512'h0086_0083_001b_ffa8_0032_ffee_0024_0010_000c_0004_ffe9_ffd4_0079_007f_0038_ffb8_0052_001f_0018_fffe_fff6_0013_ffd8_003e_0030_0013_001d_000a_009b_001d_001c_ffca;
        response[25] = 512'hfff9_fffe_fff7_0089_001f_ffe5_ffdb_0013_0092_ffdd_0022_ffbb_0023_fff7_ffe7_007e_004c_ffe2_ffc4_ffd6_001a_ffa5_ffd8_000f_001e_fffd_ffc8_0036_0051_ffd9_ffe0_ffc2;
        response[26] = 512'hffc0_ffd8_ffc1_0036_ffa1_ffec_fff4_ffd9_0014_ffe9_ffec_0004_fffc_003b_003f_0008_ff3c_ffd9_001b_ffb6_0006_ffe8_ffde_0050_0077_001d_008a_0009_ff79_fff0_0000_ffe0;
        response[27] = 512'h0036_ffbf_ffd6_0041_009e_ff9a_002b_0012_0004_001a_0012_000c_002e_ffd2_ffdd_ffef_006a_ff70_ffe0_ffe1_0068_0026_0044_0008_ffdd_0028_ffe4_ffe0_0040_ffda_0008_fff8;
        response[28] = 512'h0088_002b_002b_ffd6_ffe2_0042_ffca_fff6_0052_0034_0032_002f_0030_003c_ffec_ffd4_003a_fffe_ffaa_ffbe_005b_000f_0041_fff6_ff95_0026_ffd8_000c_0040_ffcb_ffd6_ff9e;
        response[29] = 512'h0050_ffb1_0034_ffc5_ff7f_fff9_ffc8_0014_fffe_fffe_0045_fff8_0046_ffb0_002a_0014_fffa_fff2_ffc6_ffe6_ffec_0034_006d_003b_0031_0048_0046_0032_003a_0006_fff2_ffda;
        response[30] = 512'hffdc_fffb_0023_fff0_fffd_00c8_0054_ffe4_fffb_ffe0_ffff_ffe6_ffaa_ffa6_0001_ffb5_ffd4_0097_0020_ffe5_ffd0_ff9e_ffec_fff7_ffc0_ffbe_003c_ffeb_ffd5_001e_fffe_0044;
        response[31] = 512'h000f_ffbf_0001_002f_0016_0020_006a_001e_ffe1_fff0_002a_0040_0054_0023_000b_004c_0031_003a_0050_0008_000a_ffe6_0072_0004_0046_0036_ffca_0007_0028_ffea_000b_ffdc;
        response[32] = 512'h0048_ffc3_006f_000e_000f_0012_ff90_ffce_0029_ff90_ffc2_ffcb_0040_ffbf_0018_0036_fff0_0002_ffcc_fff6_000c_ff7b_ffb1_ffdd_ffe6_000d_ffdf_0035_fff1_ffda_002c_0029;
        response[33] = 512'hffdd_ff8a_ffcd_fff9_ffbd_0055_0012_0017_0009_ffae_0050_003b_ffd0_ffaf_ffdc_002e_ffe7_004b_0058_fffe_002f_ffc4_0031_002a_ffee_ffda_fffe_0082_0018_002b_0040_fff0;
        response[34] = 512'h0022_0003_fff2_fff0_002d_ffc6_002b_00ae_001c_0037_ffff_ffed_ffd8_0022_ffc7_ffce_0045_ff92_0014_005f_0015_002e_fffc_fff7_ffb1_0042_ffdd_ffef_ffe1_ffc6_0010_ffc6;
        response[35] = 512'h001d_ffea_0010_fffd_ffba_0071_000e_000e_ff88_003b_0078_ff9c_001c_ffb1_ffdc_ffe9_ffd6_005e_0014_ffff_ffce_0038_0094_ffe8_fff5_ffde_ff97_ffd7_0023_fff4_ffd3_0022;
        response[36] = 512'h001d_fff1_001a_fffb_ffca_0029_ffb0_000d_0055_ffa1_ff82_006b_ffe0_fff9_ffc8_ffdd_ffd7_000b_ffec_0060_002c_ffcb_ffb3_005a_ffaa_001c_0011_ffe8_ffe6_ffab_ffe1_004f;
        response[37] = 512'hfff6_003d_0043_0010_ffe4_0019_006a_fffc_ffcd_ffb6_ffdc_ffe8_fff4_004e_0078_000a_0023_001a_0065_fff7_ffd3_001e_0030_ffab_fff6_0011_003a_003c_0013_0018_0040_fffb;
        response[38] = 512'hfffa_0031_004e_ffcc_ffe4_fff8_001c_0061_0005_fff4_000e_fff7_fffc_ffff_ffde_0002_ffc4_fffc_003e_004e_0021_0002_ffd4_ffe6_ffe7_0003_ff7f_0022_ff9c_ffe6_0054_fff6;
        response[39] = 512'h0013_0033_ffc8_ffe8_000a_004c_ffaa_0038_ffc0_fff4_0030_ffd9_ffe9_000c_ffeb_ffeb_004b_007e_fffa_001f_001c_0024_ffe1_0029_fffe_ffc4_fff2_fff4_0046_0050_fffe_ffc3;
        response[40] = 512'h001e_fffd_ffd0_003e_0020_ffc9_ffd8_0018_fff6_ffe2_ffef_ffa3_ffc4_ffb4_0026_ffd0_ffe9_ffdb_ffce_003f_ffcb_ffb0_0001_0006_ffb9_ffdc_0058_ff8c_ff9c_ffd0_fff1_0024;
        response[41] = 512'hffe8_ffc2_fffb_005c_fffa_004e_000e_ffc8_ffa5_ffd2_0020_fff2_0014_ffbb_ffc2_004e_0022_0075_ffa8_000c_ffd4_ffc0_0020_fffb_0026_ffa1_ffc8_0039_001c_0049_ff76_0026;
        response[42] = 512'hffe0_ffac_ffdb_0026_002b_ffd3_0016_0036_0016_fffc_ff72_001d_fff9_ffc8_ff8b_001b_0033_0029_0032_0009_0025_fff6_ffa0_fffb_0033_ffe7_ff6e_ffdc_002d_004b_000f_ffe5;
        response[43] = 512'hfff9_0042_fff6_fff2_0047_0001_ffa6_ffc9_0008_002f_002d_0002_ffb2_0061_002c_fff8_000d_0027_0001_fff3_0000_0019_0086_001f_ffc8_0014_001e_000a_ffe2_0020_001c_000c;
        response[44] = 512'h0045_0018_007a_fff8_001e_ffbc_0000_005e_0009_ffe8_fff7_0014_0066_0002_001e_ffaa_002e_ffbe_ffe7_00a1_0028_ffc9_ffe2_003e_0017_ffd7_000e_ff92_000a_fff4_ffe7_0049;
        response[45] = 512'hffec_ffd1_ffdf_004b_ffd5_ffd6_0030_ffcb_0006_001e_fffc_ff9c_ffca_ffee_ffd7_fff5_0009_0018_000f_0018_0011_001a_001a_ff51_0006_000f_fff7_ff9e_0054_004a_ffe2_003f;
        response[46] = 512'h0006_0007_003b_ff7e_003f_0000_0045_ffbe_005f_0035_ffd3_004a_ffdd_fff7_0056_ffd2_0027_ffda_006c_fffa_004a_fffa_ffc4_0031_ffbb_ffe7_0054_001d_fff2_ffe8_0034_ffeb;
        response[47] = 512'h0029_001e_ffc1_ffe2_ffbf_ffee_0032_002f_ffdc_000a_ffb6_ffe2_ffea_0090_ffd8_ffcc_ffcb_0000_001d_0003_ffed_0034_ff6a_002a_ffc7_0086_ffdc_0032_ffd0_ffc9_0024_ffdb;
        response[48] = 512'h001c_0046_ffce_0058_ffde_0004_fff8_006e_0006_ff89_0026_ffd2_0033_001c_0073_0034_ffdd_ffed_0023_0002_0045_ffc7_0028_fff9_0009_0007_0070_0008_ffa5_002e_fff8_ffac;
        response[49] = 512'h0004_003a_0038_0034_ffc6_0043_ffe6_fffb_ff98_0032_ffb6_fffc_ff97_0041_005b_003d_ffb5_0057_ffa3_0017_ffdb_0026_ffe6_004a_ffd9_fffe_007b_0023_ffd0_0006_ffc1_004b;
        response[50] = 512'hfff2_0038_0038_0000_0081_0001_005e_0025_fff0_ffbc_ffda_0050_ffe8_003c_fff7_ffce_0082_0014_0028_0024_000e_ffae_ffca_0019_0014_003c_ff92_0020_ffd6_ffc8_0029_0010;
        response[51] = 512'h0022_ffc4_ffa1_ffee_0024_0043_ffb7_0044_ff82_ffac_002f_003a_0023_ffee_ffbb_0000_ffea_ffff_0005_fff3_ffeb_0027_ffe3_005c_0027_0020_003a_001d_ffce_ffb0_ffec_ffc4;
        response[52] = 512'h0052_0078_ffac_fff7_0056_0027_0087_fff2_ffdc_ffe5_ffd7_ffd7_0014_0044_ffec_ff8c_0082_0015_0028_ffb6_ffca_003a_000e_fff6_ffb8_0018_003c_ffcc_0052_0008_ffa2_ffe1;
        response[53] = 512'hffcc_0006_003b_001b_ffde_0024_0047_0015_0004_ffcd_ff8f_0053_0013_ffa8_0028_0027_0036_0002_0020_ffcb_0031_ff7c_ffbe_007c_003e_ffa1_001b_001a_004d_ffdc_ffe4_ff94;
        response[54] = 512'h0086_ff95_ffd2_002d_0025_ffd8_0012_002a_002f_0010_ffdc_0009_004c_0002_ffcf_ffc4_0032_001b_001a_002c_0013_0054_002f_0072_ffdc_0016_ffc6_ffac_006a_004b_005a_0002;
        response[55] = 512'h0006_0041_0079_0028_fff2_ffd1_ffb2_ffd8_0072_0009_007d_0009_000e_fffa_0055_ffc4_004a_ffbf_ffbf_000e_0024_ff9e_0042_0030_0035_ffd9_000a_ffde_004b_ffc4_fffe_0024;
        response[56] = 512'hff9e_ff99_fff5_fffe_0055_fff3_0015_0021_0016_ffb0_0024_ffe7_ff6e_ffc0_ffcc_ffc5_0048_001e_0044_0014_fff6_ffd6_0014_ff92_ffde_ffc2_ffb1_fff8_0032_0013_0034_ffd7;
        response[57] = 512'h0007_004c_0013_ffb6_004b_ffda_ffb8_001e_0049_fff7_fff3_ffaf_003f_006c_0028_0036_0032_0016_0004_ffd9_0054_0002_ffc1_ffb4_0060_0008_001c_002b_0014_0023_005a_ff91;
        response[58] = 512'h002c_000d_ffba_ffd5_0042_ffae_ffde_ff9e_0053_0019_0052_ff9e_000f_001b_ffbc_fff3_001d_ffb6_ff8e_ff72_0063_0028_000b_ffde_ffe6_0038_ffd3_001e_0013_ffe6_ff77_ffae;
        response[59] = 512'hfffe_001a_0002_0049_ffb3_003b_0004_003b_0025_ffe4_ffd1_ffbd_ffca_ffeb_005f_00a6_ffd0_000c_0029_001a_0046_ffc1_0032_ffa9_0006_ffea_0096_0083_fff4_0025_0022_ffef;
        response[60] = 512'h0037_ffc6_001f_ffc2_0019_fff1_0037_0009_ffce_006b_0000_0013_fffc_fffe_ffdb_0001_ffe6_ffd4_ffd0_fff0_ffc8_0030_ffce_006a_fffa_0010_fff4_0038_ffd5_ffcf_ffee_003f;
        response[61] = 512'h001a_ffca_ffac_005c_002f_0004_0040_0052_ffd2_0005_0032_0058_004e_fff1_ffae_ffe1_0021_001c_0050_002f_ffbc_0012_001e_004e_0034_0071_ffd4_ff9f_ffdc_0020_0005_fffc;
        response[62] = 512'hffe5_fffe_ffdf_0051_0012_0094_000b_ffce_ffbf_fff3_ffd3_001c_002f_000a_ffb7_0012_fffb_0054_0047_fffa_fff4_ffe3_000c_0052_ffee_0019_ffad_ffc4_000a_0002_004e_fff4;
        response[63] = 512'h0024_fffe_0060_001d_ff79_0007_ffb6_ffd5_002f_ffe5_0022_fffd_0003_0026_007d_ffcb_ff92_fff5_ffc1_ffe0_001a_0018_002d_0007_fff0_004a_0070_fff2_0002_fff4_ffba_ffb7;
        response[64] = 512'hffd6_005c_0061_fffd_004d_0032_0020_0056_0032_ffdc_ffba_ffce_ffc4_0048_0056_0001_009c_ffd5_ffa5_0038_0029_ffac_fff0_0018_ffe7_0012_0030_001f_0039_ffce_ff92_ffae;
        response[65] = 512'h000e_ff8e_0046_0035_fffe_0006_0030_001d_ffe2_0049_fff4_ff9e_ffc9_ffa4_005c_0011_ffef_fff5_0018_ffec_0030_0073_0006_002e_ff8b_ffd3_0022_ffe4_ffe8_fff6_0004_ffc4;
        response[66] = 512'h0072_0020_ffce_0054_ffbc_fffa_ffe6_ffe7_001a_0038_002c_ffe2_003f_0012_ffc2_ffc5_0031_0015_ffcc_0022_0045_0052_003c_0029_000e_006a_ffee_ff80_0056_003a_ffcc_0044;
        response[67] = 512'h0034_0014_fffb_003f_fffc_008e_003a_ffbe_0007_0026_ffc4_002a_ffe3_0002_ffd4_0006_ffe4_0071_0077_ffde_ffba_ffa8_ffb0_0002_ff9e_0036_ffe4_ffba_ffee_0046_0032_ffc8;
        response[68] = 512'hffd6_ff7b_ffad_ffda_ff9e_0049_ffd8_ff8a_fffc_0010_ffb0_ffe7_0030_ffe6_ffda_ffdc_ffb8_0012_ffc9_ff70_ffd9_fff9_ffc8_0020_0052_002d_fffb_0035_ffb8_ffb8_ffef_ff8c;
        response[69] = 512'hffc0_0026_0050_0038_000a_fffb_ffd2_0060_ffa6_ff85_0014_ffe3_ffe0_0052_0083_0051_ffc8_ffe4_ff98_000f_ffd2_ffa6_001a_0012_ffda_0028_0071_0044_0002_0009_ffca_ffbd;
        response[70] = 512'h0030_fff8_0024_ffef_ffb2_ffed_007c_ffd6_0034_0016_003c_ffc8_0053_0041_0025_fff1_ffd0_0018_0054_ff96_ffe2_0027_0042_000c_000e_005f_0028_003d_fff1_0057_ffee_ffe4;
        response[71] = 512'hffa9_0024_ffde_0035_ffc3_004a_005b_0051_ffec_0004_ffcd_0024_000b_ffe8_ffb6_fffe_ffcd_001f_006e_fff7_fffc_ff81_000c_ffea_0052_fff5_ffdc_ff97_0009_001b_0009_ffb4;
        response[72] = 512'h0036_ffaf_000a_ffb4_0022_0051_ffe9_ff9c_0012_0045_ffa8_ffea_005f_004e_ffb3_ffcc_ffff_0044_ffcd_0011_ffde_0048_ff9f_001e_004f_0065_ffbe_ffb4_fffc_ffe1_ffa8_004a;
        response[73] = 512'hffb2_ffed_ff98_fffa_0002_0005_0040_ff7e_fffc_ffdc_ff7b_0005_ffa5_ffb7_ff9b_ffc9_ffcc_ffee_008a_ffc8_fff6_0002_ff85_ffc2_ffae_ffda_ffd7_ffca_000d_0016_0061_0065;
        response[74] = 512'hffcc_ffe5_ffe2_ffe4_ffc6_ffe5_fffe_fff4_0054_0038_001c_0082_ffb2_ffce_003d_0042_ffda_ffc3_ffde_0030_0015_0060_fffe_0008_ffe2_000b_004e_0066_ffdc_ffc2_ffef_0046;
        response[75] = 512'hffc2_0050_fff8_ffa4_000c_005c_0022_0032_ffde_ffc6_fffc_000a_ffeb_fff2_0014_ffa6_fff7_007a_ffe9_fff0_0009_ffc9_ffb2_ffd0_0051_ffc6_0040_ffce_ffed_0070_ffdb_ffee;
        response[76] = 512'h006c_ffc7_ffa3_ffe6_0077_fff6_0036_fff0_0014_0062_ffdb_0022_00a8_ffa6_fff6_0025_0036_000a_ffe8_0027_0003_0066_ffd4_0058_005e_ff9f_ffe6_002c_fff4_ffef_ffd4_0048;
        response[77] = 512'hff9c_0074_0002_0062_fff8_ffec_ff85_fff0_fff6_ffeb_0005_000c_ff8a_0074_0056_0076_fffc_0030_ff9b_ffb5_000e_ffed_0011_ffac_0038_0059_0054_0084_0030_0000_fff3_ffc9;
        response[78] = 512'h0018_ffec_fff2_ffba_00c9_002c_0015_0022_0039_ffb9_0015_000c_0003_0001_0002_0008_0056_0003_001c_ff8f_0036_ffcc_0010_000b_ffd6_ffe6_0042_001a_ffa1_ffff_0016_ff7e;
        response[79] = 512'h0031_ffea_0012_ffbb_ffce_ff9d_002e_0018_ffa4_002c_ffb0_ffda_0004_ffd3_0012_ffa8_ffca_ff86_ffce_0048_fffe_0046_ff80_0012_ffd4_fff6_0008_000e_ffba_ffd6_ffbe_0052;
        response[80] = 512'h000a_0010_ffd3_002c_ffee_0041_ffe4_006e_ffd8_0034_0031_0014_fffc_ffb6_0029_0034_000f_0036_ffc8_004e_0008_0023_0079_ffea_0010_ffa1_0056_001f_0005_0008_fff4_fff4;
        response[81] = 512'hfffe_ffee_0032_0000_0010_fffe_0058_0016_000a_0009_0062_ffd6_ffc4_000e_ffd0_0012_0010_0059_000c_0004_002c_fffc_00a9_ffdc_ffaa_000f_ffd8_0010_0046_003e_ffde_ffcc;
        response[82] = 512'h0025_fff6_006b_ffce_ffd4_ffb7_0010_0015_0043_ffd8_002f_ffc7_fff6_0012_ffc1_ffd2_fff9_ffae_fffb_0000_ffd2_ffa2_006d_fff2_ffdb_fff1_ff70_0008_ffbe_002c_ffc0_ffc7;
        response[83] = 512'hffaa_ffbc_0038_fff4_fff0_ffbc_ffe5_002e_ff7c_0060_ffc8_ffa5_0007_fff6_001a_ffe7_001d_ffdf_006f_0010_ff92_0000_0002_ffcc_004c_0004_0043_0002_0038_002b_0072_0011;
        response[84] = 512'hffd0_ffc7_000d_0011_003c_000f_002a_0014_0024_005d_0045_005a_ffec_ffe2_ffe9_000f_0001_004a_ffe7_fff6_0002_005f_002c_006e_0002_ffe2_ffc1_ffc4_ffd6_0066_fff3_ffbe;
        response[85] = 512'hfffb_0030_000f_002a_0013_ffbe_ff9e_ff9e_ffd2_0031_0008_ff8b_fffe_0019_fff9_ffd6_0010_ffb3_ffa6_ffc9_ffdb_fff6_ffec_ffa3_ffe7_0046_0002_ffc5_0003_ffc5_ffe6_0001;
        response[86] = 512'hffd0_fff7_fffe_ffe8_ffb6_0039_fff9_fff7_ffef_ffea_0009_0019_ffa8_ffe2_0049_ffe9_ff91_ffbd_ffbc_0023_ffda_0012_000f_0043_ff7f_ff9c_0062_ffbe_ffc0_ff91_ffb0_0015;
        response[87] = 512'hffdc_002b_002c_0046_ff94_ff86_0017_ffe8_0025_ffdd_fffe_ffe8_000e_0040_0039_000b_fff1_ffd5_ffdd_0037_004d_ffec_0041_fff0_003b_006a_0021_ffdc_004b_003d_0003_001d;
        response[88] = 512'h0045_ffb5_002a_0040_002a_0077_0010_ffbb_003a_0077_0036_ffc4_0045_ffc8_0016_0071_001c_0012_0002_ffa1_ffe8_007b_0042_ffb3_0030_0019_0016_004d_0036_ff8d_ffec_ffbc;
        response[89] = 512'hffc9_003d_0020_ffec_0003_004e_ffd6_ffff_003d_ff7e_ffdb_0012_ffda_ffea_ffdc_000c_fff1_0027_ffbb_ffdc_0000_ffba_ffc9_0045_ffee_ffeb_ff9d_0006_ffeb_ffb2_0020_fffa;
        response[90] = 512'hff9f_ffb4_ff9e_0033_0004_0020_ffae_0009_ffbb_ff92_0056_0007_ff90_ffa1_ffaa_fff4_ffff_0032_0026_0013_ff99_fff7_ffeb_ffe2_ffef_ffd8_fff7_ffb2_ffdc_001d_0085_fffd;
        response[91] = 512'hffdc_0022_ffbb_ffd6_0015_0013_002b_ffc0_fff0_fffa_0071_ffcf_002e_ffde_0014_000e_ffcc_ffff_0028_0029_0037_ffe7_001f_ffd2_0024_ffe2_000e_0045_ffad_ffb3_0013_0062;
        response[92] = 512'h0044_ffe2_fffb_0006_fff8_0048_ff8d_0040_ffea_ff91_ffef_0027_0010_ffd9_ffda_0011_002a_0048_ff9c_000e_0019_ffc2_ffba_ffd2_fff1_ffe4_ff8b_ffea_007d_ffdc_0042_fff0;
        response[93] = 512'h0012_ffed_ffba_ff9e_000e_0004_ff82_ffed_006a_fff0_005a_fffb_0014_ffc7_ffe0_ff9a_0010_0015_ffee_002e_0036_006b_ffba_000b_0036_ffa8_ffda_ffbb_ffa8_0015_004c_0042;
        response[94] = 512'h002f_0066_ff62_ffea_0039_ffed_ffc6_0001_ff4c_001c_003a_ffee_0014_000d_ffa9_ffb3_0002_0045_ffd8_0054_ff68_0025_0000_ffb2_ffd5_fffe_fff5_ffce_ffd7_004c_fff0_007c;
        response[95] = 512'hffb3_001b_ffdc_ffc4_ffc0_ffef_0014_0031_ffda_fff4_ffee_0051_ffe0_0002_ffba_ffd8_ffd1_ff9c_003c_0050_fff3_ffb4_ffee_000f_fff5_fff6_ffb0_ffe8_fff3_ff6a_005a_0018;
        response[96] = 512'hffe8_ffd0_0008_000e_0014_001a_ffee_0004_0034_ff98_003e_ffff_ffc2_ffec_0025_0005_000f_004a_0038_0011_0063_0014_0022_002e_ffc5_ffdc_0006_ffe0_ffd2_0030_0034_fff4;
        response[97] = 512'h0045_007a_0020_0052_ffd1_ffdc_ffbf_fff8_ffcc_ffcc_0003_fff0_001e_0078_000b_0045_ffc4_ffe5_ffb6_0050_003d_ffa7_ffe7_0003_0019_0027_ffd3_0006_ffd4_ffde_fff0_005b;
        response[98] = 512'h0098_000b_ffea_0003_fff5_ffe0_ffb0_ffdf_000f_fffb_ffec_001a_0088_0086_fffa_ffff_ffc6_ffe0_ffbc_0012_0021_003a_ffb7_0004_0058_00aa_0002_fffa_ffc8_0012_ffce_002c;
        response[99] = 512'h000c_0055_ff9b_0025_003c_006b_fff7_ffcd_ffdb_0002_ffcf_fff0_0018_0040_ff76_005b_0009_0006_ffdd_ffca_fff7_ffbd_ffc7_ffbf_000c_0013_ff7e_0087_ffe3_ffe2_ffd7_0029;
        response[100] = 512'h0021_ffb4_ffae_ffdc_ffcc_ffe4_ffda_006e_ffec_0014_ffdb_0054_0009_0000_ffad_003c_ffbe_ffe3_0024_0041_fff0_0018_ffca_fffa_ffac_004e_ffdc_00a6_ffda_000a_000e_005e;
        response[101] = 512'hffe9_ffc2_ffd3_ffc2_ffa9_0058_fff1_00a4_ffb0_0014_ffd8_008a_0008_ffa7_fffd_fff8_0013_002a_ffd4_0033_ff87_ffef_ffd6_0042_0031_fff1_001f_000d_004e_0006_ffda_fffd;
        response[102] = 512'hffe0_ffe0_ffe0_ffd4_002c_0015_000d_0002_000c_001e_0010_0042_0060_ffe6_ffc8_ffc3_002e_ffeb_fff9_002a_ffee_001b_0010_005e_008c_ffc3_ffda_ffe4_0049_ffd1_0022_003e;
        response[103] = 512'h0023_ffbf_ffe6_000d_004f_ff76_0032_0004_0048_ffec_0035_0007_0031_ff80_fff0_ffde_ffdc_ff8a_0049_0033_0010_000e_fffe_ffc4_ffff_ffd7_0018_0025_ffa7_000c_fff4_002b;
        response[104] = 512'hffd2_0014_ffc9_ffa0_ffee_003e_0010_006f_ffc2_0038_ffcf_ffbe_ffd8_0003_ffc2_ff86_0010_0039_ffe0_005c_ffc9_fff2_001d_ff73_0006_ffde_ffb7_ff88_0028_001a_ffd5_0038;
        response[105] = 512'hffca_ffe2_0055_ffcb_0019_ffba_ff80_ffc0_001c_0021_ffef_0028_0015_0003_001f_006d_0016_ffcc_ff6e_0005_ffec_0008_0007_0022_0050_0003_ffce_00ad_0039_fff4_ffb0_001a;
        response[106] = 512'hffc2_fff0_fff8_001f_0027_0010_ffb0_0086_005e_0014_ffef_001a_ffdd_0010_ffd4_fff4_ffc9_0046_ffa6_0047_0048_0028_fffc_0028_002c_003c_ffce_ffa9_ffa8_007c_ffa5_0011;
        response[107] = 512'h0030_0004_ffe0_001e_004f_0049_ffe9_ffa2_ffe6_0091_fff2_fff9_002b_ffac_ffb7_ffee_002d_0022_0018_ffd1_003e_0066_0031_0020_0001_ff7c_ffb4_ffe5_ffec_ffe0_0064_fffa;
        response[108] = 512'h0028_0004_fffe_0057_ffac_ffdc_ffde_0032_ffc6_ffda_0062_002b_ffdd_ffca_ffe3_004d_ff8a_005d_fff2_0060_ffe5_001e_0003_0033_ffda_ffd7_001c_fff0_ffbe_005a_000c_0009;
        response[109] = 512'h004f_0014_ffe2_fffa_fff6_fffa_0038_ffa8_0006_0002_0028_ffb8_00bb_ffb2_fff8_ffec_0002_0038_0023_ffbe_000f_fffc_0018_0006_0096_ff9a_ffe0_000c_fff8_004b_0005_0015;
        response[110] = 512'hfffa_0046_000c_0067_ffe4_ffdf_ffd4_0009_ffcf_0006_ffc7_0048_fffb_0074_0035_0042_ff66_001f_fff7_fff4_ffb8_ffcb_ffb6_0022_ffe8_0060_003f_fffc_ffac_0046_ffd0_ffe4;
        response[111] = 512'hffee_fff1_fff2_fff2_ffc2_0037_0009_ffe0_004a_0029_ffae_ffc2_0032_0032_000e_ffe4_ffbc_0026_ffc8_ffc3_0075_ffde_000e_ffaf_0022_0029_fff5_ffef_ffd2_0024_ffac_ffc6;
        response[112] = 512'h000f_fffe_0028_ffff_ffee_ffe2_ffee_0010_ffeb_000a_ffdd_fffe_ffba_0058_ff97_004f_ffef_ffaf_000c_0030_000c_ffe8_0032_0003_ffc1_0000_ff6f_002a_0007_ffc5_0030_0025;
        response[113] = 512'h001c_fff1_003d_ffdd_ffbc_ff57_fff0_fff3_0007_0008_003a_0000_0006_0018_000c_fff4_ff6c_ff64_0036_0034_fff2_001f_0012_ffe7_fff6_0047_ffeb_002d_ff43_ffe4_0011_0078;
        response[114] = 512'hffe2_ffe4_ffdc_ffe7_ffe6_0062_fffe_002c_ff76_001d_fff0_005a_ffd8_ff9a_ffdc_fff8_ffb4_0047_003a_0018_ffbe_0003_ffdc_0032_ffca_ff9b_0013_0006_ff9a_0028_0060_0023;
        response[115] = 512'hffde_ffc6_ffbb_0020_ffb4_ffda_0041_ffd9_ffbc_002b_0033_0031_ffd0_ffae_ffee_0007_ffb4_001b_0037_ffa1_ffcc_0017_ffe2_002f_ffe3_0009_0049_000b_ffd9_0042_ffef_ffb5;
        response[116] = 512'hffd1_ffe2_ffc8_0013_0038_0056_0026_0033_ffe9_0041_ffb9_fffe_ffe7_ffd9_ffc6_ffe5_0054_000b_ffb2_fff5_ffd8_003f_ffdf_0021_ffdc_0013_ffcf_ffd7_0000_ff95_ffa7_ff7c;
        response[117] = 512'hffc4_0047_002b_000d_ffd9_003a_0011_0011_ffd0_ffae_fff8_ff83_ffac_0032_0049_0000_001d_002b_0048_004b_ffdc_000d_002e_fff5_ff9c_fffb_002e_0023_006f_0006_0004_002d;
        response[118] = 512'hffac_0015_002e_0022_ffc7_ffe3_fffb_0032_0073_fff9_ff91_001c_ff68_ffe5_0036_0003_000e_ffee_ffd4_0038_0035_0022_ff53_002e_ff8f_fff0_0051_001a_001a_ffff_ffef_006a;
        response[119] = 512'hfff0_004a_ff5f_000e_fffa_fffd_0059_0055_ffda_000d_001b_006c_0000_002a_ffb3_ffc2_0034_ffd0_0033_0050_ff9c_004d_000e_fffa_005a_fff0_000f_ffa7_003c_ffc3_0019_0026;
        response[120] = 512'hffb4_008f_fff4_ffa3_0068_ffdd_0018_ffe4_000c_0008_0009_0026_0000_004b_ffd4_ffd4_003a_fff3_0017_003b_ffd2_0041_fffc_005a_003e_ffdd_ff96_0020_0016_0032_0046_0062;
        response[121] = 512'hffda_0024_003b_0087_0038_000c_ffac_002e_fffb_003c_0030_0044_0017_ffee_0098_0064_fff4_007c_0048_ffec_fff0_ffe8_ffd0_0007_002f_ffda_0082_0010_ffcf_0084_00a0_ff98;
        response[122] = 512'hfff5_ffc8_ffbd_ffd7_0001_ffdd_001e_fff0_ffeb_007f_0054_ff92_ffcd_001a_fff2_ffe9_ffe0_ffe8_fff6_0022_0008_0087_ffe5_ffe8_ff91_003a_0020_0026_ffe2_fff4_001a_0043;
        response[123] = 512'h0016_003a_ffb7_0009_ffa2_fffe_0042_005a_fff5_0012_0034_001e_002f_ffd0_ffc3_ffd6_000d_ffc9_0041_004f_001a_003d_fff6_ffe6_0043_ffcd_ffe4_ffbe_004a_ffa1_0008_fff1;
        response[124] = 512'h0014_0046_ffb0_ffb7_003b_fffc_0014_ffdd_000b_ff9d_0001_ff94_ffd3_0044_ffd6_ff94_000f_0017_003c_0003_ffd0_fff8_0040_ffb0_ffc5_006f_0030_ffb8_0009_0010_004e_0006;
        response[125] = 512'hffd8_0042_0040_0017_0016_0087_003c_001e_004c_0003_0046_ffdd_ffc8_000c_0001_0031_006b_003e_0029_0048_0085_0019_001c_ffc8_ff91_ffce_ffff_ffd3_005f_ffde_0034_0002;
        response[126] = 512'h0060_0032_0019_ffe6_ffba_0000_0047_ff95_000e_ffb2_0006_ffbd_fffa_0018_005e_fff5_0014_0051_003d_ffb4_ffe7_ffc1_ffa4_ffb1_ffae_001d_0063_000c_0002_0034_ffd9_ffe1;
        response[127] = 512'hffe8_ffd6_ffa0_ffb3_ff91_004a_0011_0063_ffbb_ffd2_ffb4_fffd_ffd3_ffb5_000f_ffcc_ff89_002c_0007_0092_0000_ff9d_000a_fffb_ffdc_ffa1_004b_ffec_ffac_fff4_0030_002e;
        response[128] = 512'h0075_ffdb_004e_ffcb_0033_ffea_ffee_fffa_ffda_0022_fff3_ffea_003f_0051_0028_ff9a_0059_0026_ff80_0018_ffd2_0073_ffc0_001d_ffa5_0053_fff3_ffa5_000f_0005_ffa9_0032;
        response[129] = 512'hffdc_003a_002a_004d_ff84_ffec_0007_ffbe_ffc3_ffca_fff9_0010_0038_ff93_008f_0034_ffce_ffda_0026_ffbf_ffbc_ffcf_fff3_ffd8_0087_ff2e_003e_0009_000e_000c_003c_ffe2;
        response[130] = 512'hffda_0002_0004_ffec_0042_ff6e_ffd5_fffb_003b_fff2_0059_002f_ffea_0017_0036_000a_ffb6_ffec_ffc4_0024_0049_ffcb_002a_003d_ffe3_ffe7_0016_ffff_ff84_000e_ffc7_0042;
        response[131] = 512'h001e_fff4_ffe2_fffa_ffe3_ffa0_ffdf_0020_ffd2_ffb7_ffbd_ffef_fff7_001a_ffe6_ffbc_0008_ff91_fff8_005f_0025_ff8a_ffbb_ffa3_002e_ffff_000b_ffba_0055_ffba_000f_0056;
    end
endmodule

// Feeds the synthesis core, and checks every beat that it gives.
module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 6;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 6;
    localparam INPUT_LANES = 2;
    localparam INPUT_FRAME_BEATS = 6;
    localparam FRAMES = 181;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd4240;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*32-1:0] stimulus [0:135];
    reg [ROW_WORDS*16-1:0] response [0:67];

    // Where word `word` of a frame is stored. Channels beyond SIGNALS play the same signals late, and
    // until they start their place is -1 and their words are 0.
    function integer place(input integer frame, input integer word);
        integer channel, played;
        begin
            channel = word % CHANNELS;
            played = frame - channel / SIGNALS % (3 * FRAMES / 4);
            place = played < 0 ? -1 : (channel % SIGNALS * FRAMES + played) * BANDS + word / CHANNELS;
        end
    endfunction

    function [63:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < INPUT_LANES; lane = lane + 1) begin
            n = place(frame, (beat * INPUT_LANES + lane) % CHANNELS);
            if (n >= 0) n = 2 * n + (beat * INPUT_LANES + lane) / CHANNELS;
            input_beat[lane * 32 +: 32] = n < 0 ? 32'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 32 +: 32];
        end
    endfunction

    function [15:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    reg  [63:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    reg           s_axis_tlast;
    wire [15:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire          overflow;
    wire          frame_error;

    stored_synthesis core (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_tdata(s_axis_tdata),
        .s_axis_tvalid(s_axis_tvalid),
        .s_axis_tready(s_axis_tready),
        .s_axis_tlast(s_axis_tlast),
        .m_axis_tdata(m_axis_tdata),
        .m_axis_tvalid(m_axis_tvalid),
        .m_axis_tready(m_axis_tready),
        .overflow(overflow),
        .frame_error(frame_error)
    );

    integer sent_frames, sent_beats;  // the next beat to send
    integer frames, beats;            // the next beat to come out
    reg [22:0] dice;

    always @(posedge aclk) begin
        dice <= aresetn ? {dice[21:0], dice[22] ^ dice[17]} : 23'h5a17c3;
        m_axis_tready <= aresetn && (frames < FRAMES / 2 || dice[0] || dice[9]);
        if (!aresetn) begin
            sent_frames <= 0;
            sent_beats <= 0;
            s_axis_tvalid <= 1'b0;
        end else if (!s_axis_tvalid || s_axis_tready) begin
            s_axis_tvalid <= 1'b0;
            if (sent_frames < FRAMES && (sent_frames < FRAMES / 2 || dice[4] || dice[15])) begin
                s_axis_tvalid <= 1'b1;
                s_axis_tdata <= input_beat(sent_frames, sent_beats);
                s_axis_tlast <= (sent_beats + 1) % 3 == 0;
                sent_beats <= (sent_beats + 1) % INPUT_FRAME_BEATS;
                if (sent_beats == INPUT_FRAME_BEATS - 1) sent_frames <= sent_frames + 1;
            end
        end
    end

    task reject(input integer lane, input [8*48-1:0] reason);
        begin
            if (!wrong)
                $display("synthesis, frame %0d, word %0d: %0s", frames, beats * LANES + lane, reason);
            wrong <= 1'b1;
        end
    endtask

    // Names the first wrong number of a beat, if there is one.
    task compare(input [15:0] expected);
        integer field, n;
        if (m_axis_tdata !== expected) begin
            n = 0;
            for (field = 1; field >= 0; field = field - 1)
                if (m_axis_tdata[field * 8 +: 8] !== expected[field * 8 +: 8]) n = field;
            reject(n / 2, "m_axis_tdata is wrong");
            if (!wrong)
                $display("  got %0d, expected %0d", $signed(m_axis_tdata[n * 8 +: 8]), $signed(expected[n * 8 +: 8]));
        end
    endtask

    reg [63:0] idle_clocks;
    reg [63:0] longest_wait;
    reg stalled;

    always @(posedge aclk) begin
        if (!aresetn) begin
            frames <= 0;
            beats <= 0;
            idle_clocks <= 64'd0;
            longest_wait <= 64'd0;
            stalled <= 1'b0;
            done <= 1'b0;
            wrong <= 1'b0;
        end else begin
            idle_clocks <= idle_clocks + 64'd1;
            stalled <= m_axis_tvalid && !m_axis_tready;
            if (frame_error !== 1'b0) reject(0, "frame_error is not low");
            if (m_axis_tvalid === 1'b1 && frames == FRAMES) begin
                reject(0, "a word too many came out");
            end else if (m_axis_tvalid === 1'b1) begin
                compare(output_beat(frames, beats));
                if (m_axis_tready) begin
                    beats <= (beats + 1) % FRAME_BEATS;
                    if (beats == FRAME_BEATS - 1) frames <= frames + 1;
                    if (idle_clocks > longest_wait) longest_wait <= idle_clocks;
                    idle_clocks <= 64'd0;
                end
            end else if (m_axis_tvalid !== 1'b0) begin
                reject(0, "m_axis_tvalid is unknown");
            end else if (stalled) begin
                reject(0, "m_axis_tvalid fell before the word was taken");
            end else if (frames < FRAMES) begin
                if (idle_clocks > PATIENCE_CLOCKS) reject(0, "the word never came out");
            end else if (idle_clocks > longest_wait + 64'd100) begin
                // The core has been quiet for longer than its first frame took, so no more is to come.
                if (overflow !== 1'b1) reject(0, "overflow should be high by now");
                done <= 1'b1;
            end
        end
    end

    // Progress, in steps of at least 5% and PROGRESS_CLOCKS, so a short run shows none.
    integer shown_percent;
    reg [63:0] silent_clocks;
    wire [31:0] percent = (100 * frames + 100 * beats / FRAME_BEATS) / FRAMES;

    always @(posedge aclk) begin
        silent_clocks <= aresetn ? silent_clocks + 64'd1 : 64'd0;
        if (!aresetn) begin
            shown_percent <= 0;
        end else if (silent_clocks >= PROGRESS_CLOCKS && percent >= shown_percent + 5) begin
            $display("synthesis: %0d%%", percent);
            $fflush;
            shown_percent <= percent;
            silent_clocks <= 64'd0;
        end
    end

    initial begin
        stimulus[0] = 512'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_ffff_0002_fffe_ffff_0001_0000_0001_0001_0001_0001_0000_fffe_0002_0001_ffff_ffff_0001_0000;
        stimulus[1] = 512'hffff_0000_ffff_0000_0001_0001_0001_fffd_0007_0004_fffc_0004_fffd_fffd_0000_fffc_0002_0007_fff8_0000_0000_0000_fffe_0001_0007_0002_0001_0004_fffd_0009_fff8_001a;
        stimulus[2] = 512'hffde_fff0_0018_ffec_0013_0010_0005_0016_0000_000f_0002_0032_ffdd_ffe9_0025_ffe6_000a_0008_000a_0018_0018_001a_fffd_002c_0002_ffe2_0002_0016_ffff_ffe7_0011_000c;
        stimulus[3] = 512'h0034_0026_ffe6_0016_0000_ffda_ffcc_003c_0012_ffe3_0010_000c_003e_0032_ffe0_0005_ffd2_fff4_ffcc_0011_001f_0004_0000_000b_003a_0026_fff4_fff1_ffd7_001a_0007_ffcd;
        stimulus[4] = 512'h0015_000c_ffec_fffb_0038_fffd_0000_fff1_0014_0005_0025_ffd7_0006_fff9_ffd2_0002_0028_fff1_fff0_000e_0029_ffe0_0000_000b_ffe3_0001_ffc1_002b_0001_000d_ffdc_0011;
        stimulus[5] = 512'h001a_fff2_ffea_0020_ffc0_002c_ffd5_0023_ffe6_000e_ffd7_fffa_001a_0017_0013_0011_ffd8_0040_0011_ffe1_fffa_ffea_ffe7_ffff_0023_0000_0042_0006_000c_0022_002a_ffc2;
        stimulus[6] = 512'h0014_ffe4_000b_0005_0027_ffdd_0037_0006_0007_fff7_000d_ffdd_000e_fffc_001e_ffe8_0034_fffe_0016_fffb_ffd6_ffe8_0001_ffeb_000a_0000_0009_ffdc_002c_003a_0018_ffde;
        stimulus[7] = 512'hffc1_ffec_0015_ffe3_0029_fffa_fff2_0006_fffe_0035_0020_ffde_ffd8_ffef_0019_ffec_0047_0000_fffa_001c_ffd0_0008_0016_0000_fff8_0006_000a_000b_0036_000a_000c_0006;
        stimulus[8] = 512'hffce_0002_0016_fffa_fffe_002b_0010_0029_001c_0015_000e_fffc_fffb_0013_0025_ffd8_ffef_0037_0024_0026_0027_002f_fffd_fff0_001e_0008_001e_ffd9_ffec_0025_0017_ffff;
        stimulus[9] = 512'h003a_0036_fffa_ffcc_0013_ffe8_fff6_0000_fff5_0013_ffea_ffe5_0010_fff6_0008_ffd7_fffe_ffd8_ffde_001e_fff6_0003_ffd4_ffeb_ffda_ffb9_0003_0026_fff6_ffe6_ffea_0026;
        stimulus[10] = 512'h0001_fff6_ffef_ffe1_fff6_ffd6_ffe6_0044_ffef_000c_0000_0003_0009_fff8_0002_ffc2_0026_0009_ffdc_fffa_fff8_0012_0012_ffd0_ffef_0004_ffef_ffce_0012_0005_ffef_ffae;
        stimulus[11] = 512'h000e_ffe8_001e_ffe3_ffea_fff4_ffe1_0006_fffa_fff5_000e_ffb6_0005_ffe8_0028_0029_001a_ffcf_0000_0012_000e_fff1_0022_ffe1_ffe4_0022_0016_0029_0024_ffd6_0035_fff8;
        stimulus[12] = 512'h0014_ffe8_000f_ffea_ffd2_0033_fff6_ffe4_fff4_0005_004b_fff1_ffff_fffc_fff2_ffdc_ffd3_000f_ffde_ffc2_ffda_0021_002c_fff4_fff2_0023_ffff_ffe1_ffe2_fff9_ffd9_ffe2;
        stimulus[13] = 512'hffea_002a_fff1_fff6_ffea_0014_0022_fff8_0004_0002_fff4_000c_fff2_001b_ffc8_000f_ffea_ffec_0027_fffd_001e_0009_0016_000e_fff5_ffe8_ffc7_0020_fff4_ffe4_0012_ffe4;
        stimulus[14] = 512'h002a_000f_0012_fffd_0011_ffcb_ffe4_0004_000c_fff0_0000_ffd3_001a_001e_fff1_0008_0020_ffee_ffff_ffd6_0032_fff6_fff5_ffe0_fff8_002d_ffe4_000f_0002_001d_0003_ffb9;
        stimulus[15] = 512'h003c_fff4_fffb_ffe4_fffb_0017_fffb_fff6_ffdb_0015_fffc_ffbe_001c_fff7_0008_ffd3_0008_fff1_0016_ffff_ffd0_ffe4_0002_ffeb_fffb_fffe_000c_ffd9_ffed_fff7_0022_0036;
        stimulus[16] = 512'hfff3_ffc2_0012_0023_ffe6_0018_0012_fff6_ffd0_0013_0013_0038_0020_ffd2_001d_0034_ffe4_0030_0021_0012_ffd1_000c_ffe6_0009_0025_fff1_000e_0016_0000_0020_000f_002a;
        stimulus[17] = 512'hffdd_fff7_ffda_fff2_0009_ffee_0000_ffec_001b_ffe3_ffe0_002c_fffa_fff2_000f_fffa_0005_ffdd_fff8_ffcf_001f_ffbe_ffdb_000c_0019_ffe6_0041_000d_0013_ffe9_ffe7_ffd2;
        stimulus[18] = 512'h001c_ffee_fff2_fffe_0018_ffd7_002f_001c_0013_0005_ffd8_000c_000c_002c_ffee_0002_0006_ffe9_0008_0020_0024_0009_ffdf_004a_000c_0019_ffe7_ffed_0012_0009_0009_0011;
        stimulus[19] = 512'h004a_ffe7_fffa_0024_001a_ffe8_fff5_ffef_002f_0012_000f_fff6_003e_ffdd_000a_ffc5_fffd_fff8_fff6_001b_0040_001e_ffea_ffde_0008_0012_0001_ffc0_ffde_001e_ffea_001e;
        stimulus[20] = 512'h003f_0037_ffbd_ffd6_fff3_0032_ffe0_000d_0008_000f_fffc_ffe6_002c_0035_ffbc_ffcd_ffea_0015_ffd1_002b_0034_ffe8_002d_ffc4_0008_001f_fff0_ffcd_ffd2_fffa_ffed_fffa;
        stimulus[21] = 512'h0022_ffea_0037_ffd6_ffe2_0010_0036_ffd7_ffda_0000_0008_ffdd_0011_fff2_ffff_fffa_ffe7_fff8_0045_ffdb_0017_0010_000a_fffe_0029_ffd7_ffe5_0002_0013_ffdd_001a_ffd7;
        stimulus[22] = 512'h0032_0020_0008_0012_002d_ffd2_000b_ffef_0022_ffee_0005_ffd8_0006_0033_0008_fff5_000d_0004_002b_ffe6_0011_0017_0004_ffe8_ffd8_0032_0000_ffee_fff4_001a_0020_0004;
        stimulus[23] = 512'h0016_0018_ffe7_000f_ffdf_000f_fffb_0011_fff8_fffe_0007_0019_0029_fff1_ffd0_0030_0002_ffe8_0005_0013_001c_000c_fffd_fffb_0026_ffe0_ffef_0020_000f_ffea_000b_ffe8;
        stimulus[24] = 512'h0043_0041_000d_ffd4_0019_fff7_0012_0008_0006_0002_fff5_ffea_003c_003f_001d_ffdc_0029_0010_000c_ffff_fffb_000a_ffec_001e_0017_0009_000f_0005_004d_000f_000e_ffe5;
        stimulus[25] = 512'hfffc_ffff_fffc_0045_000f_fff2_ffee_000a_0049_ffee_0011_ffde_0011_fffc_fff4_003f_0026_fff1_ffe2_ffea_000d_ffd2_ffec_0008_000f_ffff_ffe4_001b_0028_ffec_fff0_ffe0;
        stimulus[26] = 512'hffe0_ffec_ffe0_001c_ffd1_fff6_fffa_ffec_000a_fff4_fff6_0002_fffe_001d_0020_0004_ff9e_ffed_000d_ffdb_0002_fff4_ffef_0028_003c_000e_0045_0005_ffbc_fff8_0000_fff0;
        stimulus[27] = 512'h001b_ffdf_ffec_0020_004f_ffce_0016_0009_0002_000d_000a_0006_0016_ffe9_ffef_fff7_0034_ffb9_fff0_fff1_0034_0013_0022_0004_ffee_0014_fff2_fff0_0020_ffec_0004_fffc;
        stimulus[28] = 512'h0044_0016_0016_ffea_fff0_0020_ffe5_fffb_0029_001a_001a_0018_0018_001e_fff6_ffea_001c_fffe_ffd5_ffdf_002e_0008_0021_fffa_ffca_0014_ffec_0006_0020_ffe4_ffeb_ffce;
        stimulus[29] = 512'h0028_ffd8_001a_ffe2_ffbf_fffc_ffe3_000a_fffe_ffff_0023_fffc_0023_ffd8_0015_000a_fffc_fff8_ffe3_fff3_fff5_0019_0037_001d_0018_0024_0023_0019_001d_0003_fff9_ffed;
        stimulus[30] = 512'hffee_fffd_0012_fff8_fffe_0064_002a_fff2_fffd_fff0_ffff_fff2_ffd4_ffd3_0000_ffda_ffea_004c_0010_fff2_ffe8_ffcf_fff6_fffc_ffe0_ffde_001e_fff5_ffea_000f_ffff_0022;
        stimulus[31] = 512'h0008_ffe0_0001_0017_000a_0010_0035_000e_fff1_fff8_0016_0020_002a_0012_0006_0026_0018_001c_0029_0004_0006_fff4_0039_0002_0024_001a_ffe5_0003_0013_fff5_0006_ffee;
        stimulus[32] = 512'h0024_ffe2_0038_0007_0008_0009_ffc8_ffe7_0014_ffc7_ffe0_ffe5_0020_ffe0_000c_001b_fff8_0001_ffe6_fffb_0006_ffbd_ffd9_ffee_fff3_0007_fff0_001a_fff9_ffed_0016_0014;
        stimulus[33] = 512'hffee_ffc4_ffe7_fffc_ffde_002b_0009_000c_0005_ffd7_0028_001d_ffe8_ffd6_ffee_0017_fff4_0026_002c_ffff_0018_ffe2_0018_0015_fff6_ffec_ffff_0041_000c_0016_0020_fff8;
        stimulus[34] = 512'h0012_0002_fff9_fff8_0016_ffe2_0016_0058_000e_001c_ffff_fff7_ffec_0011_ffe3_ffe7_0022_ffc8_000a_0030_000b_0017_fffe_fffc_ffd8_0021_ffee_fff8_fff0_ffe2_0008_ffe4;
        stimulus[35] = 512'h000f_fff4_0008_fffe_ffdd_0038_0006_0006_ffc4_001c_003c_ffce_000e_ffd8_ffee_fff4_ffec_002f_000a_ffff_ffe6_001b_004a_fff4_fffb_ffef_ffcb_ffec_0011_fffa_ffea_0011;
        stimulus[36] = 512'h000e_fff8_000d_fffe_ffe5_0014_ffd8_0007_002a_ffd0_ffc1_0035_fff0_fffc_ffe4_ffee_ffec_0006_fff6_0030_0016_ffe6_ffda_002d_ffd4_000d_0008_fff4_fff3_ffd5_fff0_0028;
        stimulus[37] = 512'hfffc_001e_0022_0008_fff1_000b_0035_fffe_ffe7_ffdb_ffee_fff4_fffa_0027_003c_0004_0011_000d_0032_fffc_ffea_000e_0018_ffd6_fffb_0008_001d_001e_0008_000c_0020_fffd;
        stimulus[38] = 512'hfffe_0018_0027_ffe6_fff2_fffc_000e_0030_0002_fffa_0008_fffc_fffe_ffff_ffef_0002_ffe2_fffe_001e_0027_0010_0001_ffea_fff4_fff3_0001_ffc0_0011_ffce_fff3_002a_fffc;
        stimulus[39] = 512'h0009_0019_ffe4_fff4_0004_0026_ffd5_001c_ffe0_fffa_0018_ffed_fff4_0006_fff6_fff6_0026_003e_fffd_000f_000e_0012_fff0_0014_fffe_ffe2_fff9_fffa_0023_0028_ffff_ffe2;
        stimulus[40] = 512'h000f_ffff_ffe8_001e_0010_ffe4_ffec_000c_fffc_fff1_fff7_ffd2_ffe2_ffda_0013_ffe8_fff4_ffec_ffe8_001f_ffe6_ffd8_0000_0004_ffdc_ffee_002c_ffc6_ffcd_ffe7_fff8_0012;
        stimulus[41] = 512'hfff4_ffe2_fffe_002e_fffd_0026_0007_ffe4_ffd2_ffe8_0010_fff9_0009_ffde_ffe1_0027_0011_003a_ffd3_0006_ffea_ffe0_0010_fffe_0014_ffd0_ffe4_001d_000e_0025_ffbb_0013;
        stimulus[42] = 512'hfff0_ffd6_ffee_0013_0016_ffea_000c_001b_000b_fffe_ffb8_000f_fffc_ffe4_ffc6_000d_001a_0014_0018_0004_0012_fffb_ffd0_fffd_0019_fff3_ffb7_ffed_0016_0026_0008_fff2;
        stimulus[43] = 512'hfffc_0021_fffb_fff9_0023_0000_ffd3_ffe4_0004_0018_0017_0001_ffd9_0030_0016_fffc_0007_0013_0000_fff9_0000_000c_0043_0010_ffe4_000a_0010_0006_fff1_0010_000e_0006;
        stimulus[44] = 512'h0023_000c_003d_fffc_000f_ffde_0000_002f_0004_fff4_fffc_000a_0033_0000_000f_ffd5_0017_ffdf_fff4_0050_0014_ffe5_fff1_001f_000c_ffec_0007_ffc9_0005_fffa_fff4_0024;
        stimulus[45] = 512'hfff6_ffe8_fff0_0026_ffeb_ffec_0018_ffe6_0003_0010_fffe_ffce_ffe4_fff7_ffec_fffa_0004_000d_0007_000c_0008_000d_000e_ffa9_0002_0007_fffc_ffcf_002a_0025_fff2_001f;
        stimulus[46] = 512'h0003_0004_001e_ffbf_001f_ffff_0022_ffde_002f_001a_ffea_0025_ffef_fffc_002b_ffe9_0013_ffec_0036_fffd_0025_fffd_ffe2_0018_ffde_fff4_002a_000e_fff8_fff3_001a_fff6;
        stimulus[47] = 512'h0014_000e_ffe1_fff1_ffe0_fff8_0019_0018_ffee_0004_ffdb_fff1_fff5_0048_ffec_ffe6_ffe5_0000_000e_0002_fff6_001a_ffb4_0015_ffe4_0042_ffee_0018_ffe8_ffe4_0012_ffed;
        stimulus[48] = 512'h000d_0022_ffe7_002b_ffef_0002_fffc_0037_0003_ffc5_0013_ffe9_0019_000e_003a_001a_ffee_fff6_0011_0001_0022_ffe4_0014_fffc_0004_0003_0038_0004_ffd2_0016_fffc_ffd6;
        stimulus[49] = 512'h0002_001c_001c_001a_ffe2_0021_fff3_fffd_ffcc_0018_ffdb_fffe_ffcc_0020_002d_001e_ffda_002b_ffd1_000c_ffee_0012_fff3_0024_ffec_ffff_003e_0011_ffe8_0002_ffe1_0026;
        stimulus[50] = 512'hfff9_001c_001c_0000_0040_0001_002f_0013_fff7_ffdd_ffee_0028_fff3_001e_fffb_ffe7_0041_000a_0014_0012_0006_ffd6_ffe5_000d_000a_001f_ffc9_0010_ffeb_ffe4_0014_0008;
        stimulus[51] = 512'h0011_ffe2_ffd1_fff7_0012_0022_ffdc_0022_ffc1_ffd6_0017_001c_0011_fff6_ffdd_0000_fff5_ffff_0002_fffa_fff6_0013_fff1_002d_0013_000f_001d_000f_ffe7_ffd8_fff5_ffe2;
        stimulus[52] = 512'h0029_003c_ffd6_fffb_002a_0013_0044_fff9_ffee_fff2_ffeb_ffec_000a_0022_fff6_ffc6_0040_000a_0014_ffda_ffe5_001d_0008_fffc_ffdc_000d_001e_ffe6_0028_0004_ffd1_fff0;
        stimulus[53] = 512'hffe6_0003_001e_000e_ffef_0012_0023_000a_0002_ffe6_ffc8_0029_000a_ffd4_0014_0014_001b_0002_0010_ffe6_0018_ffbe_ffde_003e_001f_ffd0_000d_000c_0027_ffee_fff2_ffca;
        stimulus[54] = 512'h0042_ffca_ffe9_0017_0012_ffeb_0009_0015_0018_0008_ffee_0004_0025_0000_ffe8_ffe2_0019_000e_000d_0016_000a_002a_0017_0039_ffed_000a_ffe4_ffd6_0035_0026_002d_0001;
        stimulus[55] = 512'h0003_0020_003c_0014_fff8_ffe8_ffd9_ffed_003a_0005_003e_0005_0007_fffd_002a_ffe2_0024_ffdf_ffe0_0007_0012_ffcf_0021_0018_001b_ffed_0006_ffef_0024_ffe2_ffff_0012;
        stimulus[56] = 512'hffcf_ffcd_fffa_ffff_002b_fff9_000a_0011_000a_ffd8_0012_fff3_ffb7_ffe1_ffe6_ffe2_0025_000f_0021_000a_fffa_ffeb_000a_ffca_fff0_ffe1_ffd9_fffc_0019_000a_001a_ffec;
        stimulus[57] = 512'h0003_0025_000a_ffdc_0025_ffed_ffdc_000f_0025_fffc_fffa_ffd8_001f_0036_0014_001b_0018_000b_0002_ffec_002a_0001_ffe1_ffda_0030_0004_000e_0016_000a_0012_002e_ffc8;
        stimulus[58] = 512'h0015_0006_ffdd_ffea_0021_ffd6_ffef_ffcf_002a_000d_002a_ffcf_0007_000d_ffde_fffa_000e_ffda_ffc6_ffb9_0032_0014_0006_ffef_fff2_001c_ffea_000f_0009_fff2_ffbc_ffd7;
        stimulus[59] = 512'hffff_000d_0001_0025_ffda_001e_0002_001e_0012_fff2_ffe8_ffde_ffe4_fff5_002f_0053_ffe8_0006_0015_000d_0023_ffe0_001a_ffd4_0003_fff4_004a_0042_fffa_0013_0012_fff7;
        stimulus[60] = 512'h001b_ffe2_0010_ffe0_000d_fff8_001c_0004_ffe7_0035_0000_000a_fffe_fffe_ffee_0000_fff3_ffea_ffe8_fff9_ffe4_0018_ffe7_0035_fffc_0008_fffa_001c_ffeb_ffe7_fff8_0020;
        stimulus[61] = 512'h000d_ffe5_ffd6_002e_0017_0002_0020_002a_ffe9_0002_0019_002c_0027_fff8_ffd7_fff0_0010_000e_0028_0018_ffde_0009_000f_0027_001a_0039_ffea_ffd0_ffed_0010_0002_fffe;
        stimulus[62] = 512'hfff3_ffff_fff0_0028_0009_004a_0006_ffe8_ffde_fff8_ffea_000e_0018_0005_ffdc_0009_fffe_002a_0023_fffd_fffa_fff1_0006_0029_fff7_000c_ffd6_ffe2_0005_0002_0028_fffa;
        stimulus[63] = 512'h0012_fffe_0030_000e_ffbc_0004_ffdb_ffea_0018_fff2_0011_ffff_0002_0013_003e_ffe5_ffc9_fffb_ffe0_fff0_000e_000c_0016_0004_fff8_0025_0038_fffa_0001_fffa_ffdd_ffdc;
        stimulus[64] = 512'hffeb_002e_0030_fffe_0026_0019_0010_002b_0019_ffee_ffde_ffe7_ffe3_0023_002b_0001_004d_ffeb_ffd3_001c_0014_ffd6_fff8_000c_fff4_0009_0018_000f_001c_ffe7_ffc9_ffd7;
        stimulus[65] = 512'h0008_ffc7_0023_001b_fffe_0003_0018_000f_fff1_0024_fffa_ffcf_ffe4_ffd2_002e_0009_fff8_fffa_000c_fff6_0018_0039_0003_0018_ffc5_ffea_0011_fff2_fff4_fffa_0002_ffe2;
        stimulus[66] = 512'h0038_0010_ffe7_002a_ffdd_fffd_fff3_fff3_000d_001c_0016_fff1_001f_0009_ffe1_ffe3_0018_000a_ffe6_0011_0023_0029_001e_0015_0007_0035_fff7_ffc0_002b_001d_ffe6_0022;
        stimulus[67] = 512'h001a_000a_fffe_0020_fffd_0046_001e_ffdf_0003_0013_ffe2_0015_fff2_0001_ffea_0003_fff2_0038_003c_ffef_ffdd_ffd4_ffd8_0001_ffcf_001b_fff3_ffdd_fff6_0022_0019_ffe4;
        stimulus[68] = 512'hffeb_ffbe_ffd6_ffed_ffcf_0024_ffed_ffc5_fffe_0008_ffd8_fff4_0018_fff2_ffed_ffee_ffdc_0009_ffe4_ffb8_ffec_fffc_ffe4_0010_002a_0017_fffe_001a_ffdc_ffdc_fff7_ffc6;
        stimulus[69] = 512'hffe0_0012_0028_001c_0004_fffe_ffea_0030_ffd4_ffc3_000a_fff2_fff0_0028_0041_0028_ffe4_fff2_ffcc_0008_ffe9_ffd4_000d_0009_ffec_0014_0038_0022_0001_0004_ffe5_ffde;
        stimulus[70] = 512'h0017_fffc_0012_fff7_ffd8_fff5_003e_ffeb_001a_000a_001e_ffe4_002a_0020_0012_fff8_ffe8_000c_002a_ffcb_fff1_0013_0020_0006_0007_0030_0014_001f_fff8_002b_fff7_fff3;
        stimulus[71] = 512'hffd4_0012_ffef_001a_ffe2_0025_002d_0028_fff5_0002_ffe6_0012_0006_fff4_ffdb_0000_ffe6_0010_0037_fffc_fffe_ffc0_0006_fff5_0028_fffa_ffee_ffcb_0004_000e_0004_ffda;
        stimulus[72] = 512'h001a_ffd7_0005_ffda_0010_0028_fff5_ffcd_0009_0022_ffd4_fff5_002f_0026_ffda_ffe6_ffff_0022_ffe7_0009_ffef_0024_ffcf_000f_0027_0031_ffdf_ffda_fffe_fff0_ffd4_0025;
        stimulus[73] = 512'hffd9_fff7_ffcc_fffd_0000_0002_0020_ffc0_fffe_ffee_ffbe_0002_ffd3_ffdc_ffce_ffe4_ffe6_fff6_0045_ffe4_fffb_0001_ffc3_ffe2_ffd8_ffed_ffeb_ffe5_0006_000a_0030_0032;
        stimulus[74] = 512'hffe6_fff2_fff2_fff2_ffe4_fff2_ffff_fffa_002a_001c_000e_0041_ffd9_ffe8_001f_0020_ffed_ffe2_fff0_0018_000a_002f_ffff_0004_fff1_0005_0027_0033_ffee_ffe1_fff8_0023;
        stimulus[75] = 512'hffe0_0028_fffc_ffd2_0006_002e_0011_0019_ffef_ffe2_fffe_0005_fff4_fff9_000a_ffd2_fffb_003d_fff5_fff8_0005_ffe4_ffd9_ffe8_0028_ffe2_0020_ffe7_fff7_0038_ffee_fff7;
        stimulus[76] = 512'h0036_ffe3_ffd2_fff3_003b_fffa_001b_fff8_000b_0030_ffee_0011_0054_ffd2_fffb_0012_001a_0004_fff4_0014_0002_0033_ffea_002c_002f_ffcf_fff3_0016_fffa_fff7_ffea_0024;
        stimulus[77] = 512'hffce_003a_0001_0031_fffc_fff6_ffc2_fff8_fffb_fff5_0002_0006_ffc5_003b_002a_003b_fffe_0018_ffce_ffda_0006_fff6_0008_ffd6_001c_002c_002a_0042_0018_0000_fff9_ffe4;
        stimulus[78] = 512'h000b_fff6_fff9_ffdd_0064_0015_000b_0011_001c_ffdd_000a_0006_0001_0000_0001_0004_002c_0001_000e_ffc8_001c_ffe6_0009_0005_ffea_fff3_0021_000d_ffd0_ffff_000b_ffbf;
        stimulus[79] = 512'h0019_fff5_0009_ffde_ffe6_ffce_0017_000c_ffd2_0016_ffd8_ffed_0002_ffea_0009_ffd3_ffe5_ffc2_ffe7_0024_fffe_0024_ffc0_0009_ffea_fffa_0004_0007_ffdc_ffea_ffdf_002a;
        stimulus[80] = 512'h0006_0008_ffea_0016_fff8_0020_fff2_0038_ffeb_001a_0019_000a_fffe_ffdb_0014_001a_0008_001b_ffe4_0028_0003_0011_003d_fff6_0008_ffd1_002b_0010_0002_0004_fffa_fffa;
        stimulus[81] = 512'hffff_fff6_0019_0000_0007_0000_002c_000c_0005_0004_0031_ffeb_ffe2_0006_ffe8_0009_0008_002c_0006_0002_0016_fffe_0055_ffee_ffd5_0007_ffec_0008_0023_001f_ffee_ffe6;
        stimulus[82] = 512'h0012_fffb_0036_ffe7_ffea_ffdc_0008_000b_0022_ffec_0017_ffe3_fffb_0009_ffe1_ffe8_fffc_ffd6_fffe_0000_ffe9_ffd1_0036_fff8_ffed_fff9_ffb8_0004_ffdf_0016_ffe0_ffe4;
        stimulus[83] = 512'hffd5_ffde_001c_fffa_fff8_ffde_fff2_0017_ffbd_0030_ffe4_ffd2_0003_fffb_000e_fff4_000e_fff0_0037_0008_ffc8_0000_0001_ffe6_0026_0002_0021_0001_001c_0016_0039_0008;
        stimulus[84] = 512'hffe7_ffe3_0006_0008_001e_0008_0016_000a_0012_002e_0022_002d_fff6_fff0_fff5_0008_0000_0025_fff4_fffa_0001_0030_0016_0037_0001_fff0_ffe1_ffe2_ffeb_0033_fff9_ffdf;
        stimulus[85] = 512'hfffe_0018_0008_0015_0009_ffdf_ffcf_ffcf_ffe9_0018_0004_ffc6_ffff_000d_fffd_ffeb_0008_ffd9_ffd3_ffe4_ffee_fffb_fff6_ffd2_fff4_0023_0001_ffe2_0001_ffe2_fff3_0000;
        stimulus[86] = 512'hffe8_fffb_ffff_fff4_ffdb_001d_fffd_fffc_fff7_fff4_0004_000c_ffd4_fff1_0024_fff4_ffc9_ffde_ffde_0012_ffec_0008_0007_0021_ffc0_ffce_0031_ffdf_ffe0_ffc9_ffd8_000a;
        stimulus[87] = 512'hffed_0015_0016_0023_ffca_ffc3_000b_fff4_0012_ffef_ffff_fff4_0006_0020_001c_0006_fff8_ffeb_ffee_001c_0027_fff6_0021_fff8_001d_0035_0011_ffee_0026_001e_0001_000e;
        stimulus[88] = 512'h0022_ffdb_0015_0020_0015_003c_0008_ffde_001d_003b_001b_ffe2_0022_ffe4_000b_0038_000e_0008_0001_ffd1_fff4_003d_0021_ffda_0018_000d_000c_0027_001b_ffc6_fff6_ffde;
        stimulus[89] = 512'hffe5_001f_0010_fff6_0001_0027_ffeb_0000_001e_ffbe_ffee_0009_ffed_fff5_ffee_0006_fff8_0014_ffde_ffee_ffff_ffdc_ffe4_0022_fff7_fff5_ffcf_0003_fff6_ffd9_0011_fffe;
        stimulus[90] = 512'hffcf_ffda_ffce_001a_0002_0010_ffd7_0004_ffde_ffc8_002c_0003_ffc7_ffd0_ffd5_fffa_ffff_0019_0013_000a_ffcd_fffc_fff6_fff0_fff7_ffeb_fffc_ffd9_ffee_000e_0043_fffe;
        stimulus[91] = 512'hffee_0010_ffde_ffeb_000a_0009_0016_ffe0_fff8_fffd_0038_ffe7_0017_ffef_000a_0007_ffe6_ffff_0014_0015_001b_fff4_000f_ffea_0013_fff0_0006_0023_ffd6_ffd9_0009_0031;
        stimulus[92] = 512'h0022_fff1_fffe_0003_fffc_0024_ffc6_0020_fff5_ffc8_fff8_0014_0008_ffec_ffed_0009_0015_0024_ffce_0007_000c_ffe1_ffde_ffe9_fff8_fff2_ffc5_fff5_003e_ffef_0020_fff8;
        stimulus[93] = 512'h0008_fff6_ffdd_ffcf_0007_0002_ffc1_fff6_0036_fff8_002d_fffd_000a_ffe3_fff1_ffcd_0008_000a_fff7_0018_001c_0035_ffdd_0005_001a_ffd3_ffed_ffdd_ffd4_000a_0026_0021;
        stimulus[94] = 512'h0018_0033_ffb2_fff5_001c_fff6_ffe2_0000_ffa6_000e_001d_fff7_000a_0006_ffd4_ffda_0000_0022_ffec_0029_ffb4_0012_0000_ffd9_ffea_ffff_fffa_ffe8_ffeb_0025_fff9_003f;
        stimulus[95] = 512'hffda_000e_ffee_ffe2_ffe0_fff7_000a_0018_ffec_fff9_fff8_0028_fff0_0001_ffdd_ffec_ffe8_ffce_001e_0028_fff9_ffd9_fff6_0008_fffa_fffb_ffd8_fff4_fffa_ffb5_002c_000c;
        stimulus[96] = 512'hfff3_ffe7_0004_0006_000a_000d_fff7_0002_001a_ffcc_001f_0000_ffe1_fff6_0012_0003_0008_0025_001c_0008_0031_000b_0011_0017_ffe2_ffee_0003_fff0_ffe9_0018_001a_fffa;
        stimulus[97] = 512'h0023_003d_0010_0029_ffe8_ffee_ffe0_fffc_ffe6_ffe6_0002_fff8_000f_003c_0006_0023_ffe2_fff2_ffdc_0028_001e_ffd4_fff3_0001_000d_0013_ffea_0003_ffea_ffee_fff8_002e;
        stimulus[98] = 512'h004c_0005_fff5_0001_fffa_fff0_ffd8_fff0_0007_fffd_fff6_000d_0044_0043_fffd_0000_ffe3_fff0_ffde_0009_0010_001c_ffdc_0002_002c_0055_0001_fffe_ffe4_0009_ffe7_0016;
        stimulus[99] = 512'h0005_002a_ffce_0013_001e_0036_fffb_ffe7_ffee_0002_ffe8_fff8_000c_0020_ffbc_002e_0004_0002_ffef_ffe4_fffc_ffde_ffe4_ffe0_0005_0009_ffbe_0044_fff1_fff1_ffeb_0015;
        stimulus[100] = 512'h0011_ffda_ffd7_ffee_ffe6_fff2_ffed_0037_fff6_000a_ffed_002a_0004_0000_ffd6_001e_ffde_fff1_0012_0020_fff8_000c_ffe5_fffe_ffd6_0027_ffee_0053_ffed_0004_0007_002f;
        stimulus[101] = 512'hfff4_ffe1_ffe9_ffe1_ffd4_002c_fff8_0052_ffd8_000a_ffec_0045_0004_ffd3_ffff_fffc_0009_0014_ffea_0019_ffc3_fff6_ffea_0021_0018_fff8_0010_0006_0027_0002_ffed_fffe;
        stimulus[102] = 512'hffef_ffef_fff0_ffea_0015_000a_0006_0002_0006_000f_0008_0022_0030_fff2_ffe4_ffe1_0016_fff5_fffc_0015_fff6_000e_0008_002f_0046_ffe1_ffed_fff2_0024_ffe8_0011_0020;
        stimulus[103] = 512'h0012_ffe0_fff3_0006_0027_ffbb_001a_0002_0024_fff6_001a_0004_0018_ffc0_fff7_ffef_ffed_ffc4_0025_0019_0008_0007_0000_ffe2_0000_ffeb_000c_0013_ffd3_0006_fffa_0016;
        stimulus[104] = 512'hffe9_000a_ffe4_ffd0_fff7_001f_0008_0038_ffe1_001c_ffe8_ffe0_ffec_0002_ffe1_ffc3_0008_001c_fff0_002e_ffe4_fff8_000e_ffba_0003_ffef_ffdc_ffc4_0014_000e_ffea_001c;
        stimulus[105] = 512'hffe5_fff0_002b_ffe5_000c_ffdd_ffc0_ffe0_000e_0010_fff8_0014_000a_0001_0010_0036_000b_ffe6_ffb7_0003_fff7_0004_0003_0010_0028_0001_ffe7_0056_001d_fffa_ffd8_000d;
        stimulus[106] = 512'hffe1_fff8_fffc_000f_0013_0008_ffd8_0042_002f_000a_fff8_000d_ffee_0008_ffea_fffa_ffe4_0023_ffd3_0023_0024_0014_fffe_0014_0016_001e_ffe7_ffd5_ffd3_003d_ffd3_0008;
        stimulus[107] = 512'h0018_0002_fff0_0010_0028_0025_fff4_ffd1_fff2_0047_fffa_fffc_0016_ffd6_ffdc_fff7_0017_0011_000c_ffe8_001e_0032_0018_0010_0000_ffbe_ffda_fff2_fff6_fff0_0032_fffd;
        stimulus[108] = 512'h0014_0001_ffff_002b_ffd5_ffee_ffef_0019_ffe3_ffed_0031_0016_ffee_ffe5_fff2_0026_ffc5_002e_fff9_0030_fff2_000e_0002_001a_ffed_ffeb_000e_fff8_ffdf_002c_0006_0005;
        stimulus[109] = 512'h0028_000a_fff1_fffd_fffb_fffc_001c_ffd4_0003_0001_0014_ffdc_005d_ffd8_fffc_fff6_0001_001b_0012_ffe0_0008_fffe_000c_0003_004b_ffcd_fff0_0006_fffc_0025_0002_000a;
        stimulus[110] = 512'hfffd_0024_0006_0033_fff2_fff0_ffea_0005_ffe7_0002_ffe4_0024_fffd_003a_001a_0021_ffb3_0010_fffc_fffa_ffdc_ffe5_ffdb_0011_fff3_0030_0020_fffe_ffd6_0023_ffe8_fff2;
        stimulus[111] = 512'hfff6_fff8_fff9_fffa_ffe0_001b_0004_fff0_0025_0014_ffd7_ffe0_0018_0018_0007_fff2_ffde_0013_ffe4_ffe2_003b_ffee_0007_ffd8_0010_0014_fffb_fff7_ffe9_0012_ffd6_ffe3;
        stimulus[112] = 512'h0007_ffff_0015_0000_fff7_fff1_fff7_0008_fff5_0005_ffee_ffff_ffdd_002d_ffcb_0028_fff7_ffd7_0006_0018_0005_fff5_0019_0002_ffe1_0000_ffb8_0015_0003_ffe2_0018_0012;
        stimulus[113] = 512'h000d_fff9_001f_ffef_ffde_ffac_fff8_fffa_0002_0004_001c_0000_0003_000c_0006_fffa_ffb6_ffb2_001b_001a_fff8_000f_0008_fff4_fffb_0024_fff6_0016_ffa2_fff2_0008_003c;
        stimulus[114] = 512'hfff0_fff2_ffee_fff3_fff3_0031_ffff_0016_ffbc_000f_fff8_002d_ffec_ffcc_ffee_fffc_ffda_0023_001d_000c_ffdf_0002_ffee_0019_ffe4_ffcd_000a_0002_ffcc_0014_0030_0012;
        stimulus[115] = 512'hffef_ffe3_ffdd_0010_ffda_ffec_0020_ffed_ffde_0016_001a_0018_ffe8_ffd7_fff6_0004_ffda_000d_001c_ffd0_ffe7_000c_fff2_0018_fff1_0004_0024_0006_ffec_0020_fff8_ffda;
        stimulus[116] = 512'hffe9_fff1_ffe5_000a_001c_002b_0013_0019_fff4_0020_ffdd_ffff_fff4_ffec_ffe3_fff2_002a_0006_ffd9_fffa_ffec_001f_fff0_0010_ffee_0009_ffe7_ffeb_0001_ffcb_ffd4_ffbe;
        stimulus[117] = 512'hffe2_0023_0016_0007_ffec_001c_0008_0008_ffe8_ffd7_fffc_ffc2_ffd6_0019_0024_0000_000f_0015_0024_0025_ffee_0007_0016_fffa_ffce_fffd_0018_0012_0038_0003_0002_0016;
        stimulus[118] = 512'hffd6_000b_0016_0010_ffe3_fff1_fffe_001a_003a_fffd_ffc8_000e_ffb5_fff2_001b_0002_0006_fff7_ffea_001c_001a_0011_ffa9_0017_ffc8_fff8_0028_000e_000c_ffff_fff7_0036;
        stimulus[119] = 512'hfff8_0025_ffb0_0007_fffd_fffe_002c_002b_ffec_0006_000e_0036_0000_0015_ffda_ffe1_001a_ffe8_0019_0028_ffcd_0026_0007_fffc_002d_fff8_0007_ffd4_001e_ffe1_000d_0013;
        stimulus[120] = 512'hffda_0047_fffa_ffd2_0034_ffef_000c_fff2_0006_0004_0004_0013_0000_0024_ffea_ffea_001d_fffa_000c_001d_ffe9_0021_fffe_002d_001f_ffee_ffcb_0010_000b_0019_0023_0031;
        stimulus[121] = 512'hffed_0012_001d_0043_001c_0005_ffd6_0016_fffe_001e_0018_0022_000c_fff7_004c_0033_fffa_003e_0024_fff6_fff8_fff4_ffe8_0004_0018_ffed_0041_0008_ffe7_0041_0050_ffcc;
        stimulus[122] = 512'hfffa_ffe4_ffdf_ffeb_0000_ffee_000e_fff7_fff5_003f_002a_ffc9_ffe7_000e_fff9_fff4_fff0_fff4_fffb_0011_0004_0043_fff3_fff4_ffc8_001d_0011_0014_fff1_fffb_000d_0022;
        stimulus[123] = 512'h000b_001d_ffdc_0004_ffd2_fffe_0021_002d_fffa_000a_001a_0010_0017_ffe7_ffe2_ffeb_0006_ffe4_0020_0028_000d_001e_fffa_fff3_0020_ffe6_fff2_ffe0_0025_ffd0_0004_fff8;
        stimulus[124] = 512'h000a_0023_ffd8_ffdc_001d_fffe_000a_ffef_0005_ffce_0001_ffca_ffea_0022_ffeb_ffca_0007_000b_001e_0002_ffe8_fffd_0020_ffd8_ffe3_0038_0018_ffdc_0004_0008_0026_0003;
        stimulus[125] = 512'hffec_0021_0021_000c_000b_0044_001e_0010_0025_0001_0023_ffee_ffe4_0006_0001_0018_0035_001f_0015_0024_0042_000c_000e_ffe4_ffc8_ffe8_0000_ffea_002f_ffee_001a_0001;
        stimulus[126] = 512'h0030_0019_000c_fff3_ffdd_0000_0024_ffcb_0007_ffd8_0003_ffdf_fffd_000c_002f_fffb_000a_0028_001e_ffda_fff3_ffe1_ffd2_ffd9_ffd6_000e_0032_0006_0002_001a_ffed_fff1;
        stimulus[127] = 512'hfff4_ffeb_ffd0_ffda_ffc8_0024_0008_0032_ffde_ffe8_ffda_fffe_ffea_ffda_0008_ffe6_ffc4_0016_0004_004a_0000_ffcf_0005_fffd_ffee_ffd0_0026_fff6_ffd6_fffa_0018_0018;
        stimulus[128] = 512'h003a_ffee_0028_ffe5_0019_fff4_fff7_fffd_ffec_0010_fffa_fff5_0020_0029_0014_ffce_002c_0013_ffc0_000c_ffe9_0038_ffe0_000e_ffd3_002a_fff9_ffd2_0007_0002_ffd4_0019;
        stimulus[129] = 512'hffed_001c_0015_0026_ffc3_fff6_0004_ffdf_ffe1_ffe5_fffc_0008_001c_ffc9_0048_001a_ffe7_ffed_0013_ffdf_ffde_ffe7_fff9_ffec_0043_ff97_001f_0004_0007_0006_001f_fff1;
        stimulus[130] = 512'hffed_0000_0002_fff6_0020_ffb6_ffeb_fffe_001e_fff8_002d_0017_fff4_000c_001b_0005_ffda_fff6_ffe2_0012_0025_ffe6_0016_001e_fff1_fff4_000a_0000_ffc1_0006_ffe4_0020;
        stimulus[131] = 512'h000e_fffa_fff1_fffd_fff2_ffd0_fff0_0010_ffe8_ffdb_ffde_fff7_fffb_000e_fff3_ffde_0004_ffc8_fffc_002f_0012_ffc4_ffde_ffd2_0017_0000_0006_ffdd_002b_ffdd_0007_002c;
        stimulus[132] = 512'h0026_009e_ff77_01e4_015f_feff_ff1e_ff07_ffd0_0022_001a_00a3_0083_00dd_012c_013b_0067_01e0_01fb_fe92_0006_0192_01c4_ff4d_ffb7_00e5_0111_01f6_0106_ff11_013c_01e1;
        stimulus[133] = 512'h01e8_0043_0014_012a_00b1_ff6e_ff5f_ff2f_0134_ffd6_01ca_fe9f_0093_ff2d_00e9_014c_fe3c_01d4_fefb_feba_0136_01a0_ff8b_0183_ff21_fe9f_fe99_fe69_01e8_ff39_ff3f_ff50;
        stimulus[134] = 512'h017b_00e1_ffb0_ffa1_0027_ffb6_ff89_0132_0132_fea9_00c3_fe4a_ff71_0153_ff2d_01ce_01d0_fe27_ff56_0046_0092_0001_01be_008f_01b9_ff65_ffa3_ffdd_0179_fff3_01dd_ff87;
        stimulus[135] = 512'h0109_018f_ffb1_00f0_00ff_ff39_ff0e_01be_00c6_fea0_0127_0118_015c_0064_ffb3_0013_0101_018d_0172_018f_0034_018a_0161_0022_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 256'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 256'h00_01_01_ff_00_ff_00_00_00_00_00_00_00_00_01_00_00_00_00_00_00_00_00_01_01_01_00_00_00_01_01_00;
        response[2] = 256'h00_00_04_13_ed_3e_2b_e0_e3_df_fa_04_03_15_10_1b_25_29_0d_3c_40_d2_00_33_38_e9_f6_1c_23_40_20_e3;
        response[3] = 256'h28_3b_40_08_03_26_16_ee_eb_e4_26_fa_38_d3_13_e3_1d_29_c7_3a_df_d5_27_35_f1_30_e4_d1_d4_cd_3d_e7;
        response[4] = 256'he6_ea_30_1d_f6_f6_05_f5_f1_26_27_d5_18_c7_ef_2a_e5_38_3d_c2_eb_08_11_00_39_10_37_ec_f3_fb_30_fd;
        response[5] = 256'h3b_f0_21_31_f6_1f_20_e8_e2_38_1a_d2_25_23_2b_0c_f5_02_20_32_2f_31_07_33_2c_03_dd_db_06_cb_0f_f1;
        response[6] = 256'h00_c1_c7_f5_c0_d5_ea_ec_2c_08_3a_fc_15_38_38_f7_0d_16_0a_c2_c1_ee_dc_1e_ec_e7_33_39_fd_c2_38_f0;
        response[7] = 256'h39_0b_df_f4_c8_34_08_cc_3b_dd_d1_e9_0b_18_03_f7_fa_3d_ef_1a_16_2c_e3_1a_dd_c4_e4_e4_03_dc_22_10;
        response[8] = 256'hd2_1b_1d_d5_02_da_d7_06_2a_2e_05_0c_06_c4_05_e9_41_ce_33_13_09_3b_27_f8_15_04_0a_d1_fd_e8_e3_2c;
        response[9] = 256'hca_c5_3d_3b_fe_e3_07_2f_08_36_c8_ed_e6_fc_de_34_fa_0e_ed_fc_3a_20_36_fd_1c_df_0c_f1_c2_e3_23_c9;
        response[10] = 256'hd6_e0_3c_03_28_cf_20_21_11_0f_13_37_c8_2a_de_05_3d_fa_11_17_c9_df_3c_d1_1d_f1_fe_05_3a_3a_c1_bd;
        response[11] = 256'he7_32_ce_36_03_e6_c3_e5_39_3f_2b_da_35_33_0e_cb_24_cd_17_de_c1_2e_2f_fe_fe_f2_36_de_d2_25_32_d5;
        response[12] = 256'h2a_01_f6_ca_2a_f8_2e_e4_f9_d1_0e_f0_ec_39_f6_f1_15_26_f6_2b_12_df_d9_23_21_cc_df_13_08_03_28_f3;
        response[13] = 256'h0a_fa_16_38_28_35_32_2c_25_3d_40_26_e9_f1_e3_01_2b_f3_1a_c0_06_3b_22_fe_cf_09_06_03_39_de_19_0b;
        response[14] = 256'h34_eb_d4_df_32_d4_2a_34_ca_06_2a_c0_c8_25_1f_05_ed_d8_30_27_30_cd_cd_d3_1a_f8_40_dc_cd_23_f5_10;
        response[15] = 256'h28_21_de_0d_d7_ec_0c_1c_d7_e0_1d_2e_17_18_3f_c7_1e_2f_00_c7_d9_d1_1a_0e_fe_f3_ec_27_ce_19_33_25;
        response[16] = 256'h15_e0_dd_e3_d5_30_41_eb_c0_e4_e0_e8_0c_df_c2_e4_db_d9_05_29_0e_f9_3b_2c_e0_01_25_df_06_0a_0d_2c;
        response[17] = 256'hec_1a_1e_de_ce_c5_25_10_25_d8_1c_df_0f_bf_e9_e5_0d_01_cf_f3_de_cf_2c_d7_c5_cc_13_0b_04_0f_11_d5;
        response[18] = 256'h00_e8_e8_dd_cd_18_05_20_38_c7_3a_d5_ff_f8_f3_c7_25_00_f9_f8_c7_d4_e3_06_d2_27_c3_2d_2c_3a_f2_fd;
        response[19] = 256'h0b_05_c2_c4_34_d1_31_35_fe_ec_d8_18_dc_02_ed_1c_d2_f2_bd_0d_3f_fa_1e_04_04_19_f7_dd_c4_17_27_f0;
        response[20] = 256'h13_26_1f_15_01_09_e8_07_ec_ed_04_e2_35_f0_d5_06_3c_fb_e4_3e_15_1d_0c_f0_eb_f4_05_2a_ed_e3_d9_df;
        response[21] = 256'h1d_06_14_cd_f3_0b_f2_c1_30_1a_2e_25_d3_e4_c3_f9_f8_d3_da_07_ce_d1_06_ee_17_e5_c1_23_17_0a_dd_03;
        response[22] = 256'hc1_c5_11_de_38_cc_11_f6_c4_f4_eb_00_e7_f6_1c_0c_2a_31_2a_bf_11_d7_07_18_ee_f2_1f_24_d4_06_30_fb;
        response[23] = 256'hdc_25_33_12_d1_17_d3_e4_23_d1_1b_c8_fd_2d_04_e8_fc_1c_39_e2_f6_10_d3_fa_c9_cc_01_e2_14_d8_f0_40;
        response[24] = 256'h0b_38_f5_02_15_eb_3a_ff_2e_c3_d3_22_ec_e7_f5_dd_27_18_f5_02_1a_fc_d2_08_fd_2c_25_d6_cd_d4_c9_27;
        response[25] = 256'h42_26_08_38_fe_da_00_32_f6_07_37_05_23_1a_f3_c7_c2_1d_fc_ed_36_f8_c7_3a_0c_2f_e3_38_de_00_f3_e9;
        response[26] = 256'hd5_c9_1d_29_fb_41_ea_cb_18_e9_f8_d0_f9_da_e0_02_38_e7_d9_32_13_d8_31_cc_1a_fb_ea_14_e3_10_2f_c4;
        response[27] = 256'h14_25_cf_37_33_14_23_f0_37_eb_1f_06_e7_33_36_f2_1f_d2_09_06_f5_1e_3d_1e_25_c5_d2_ec_cb_da_1d_d5;
        response[28] = 256'h09_f0_3c_ee_3f_d3_1d_e3_29_e0_30_2e_c7_fb_e0_31_f1_2b_11_c0_d0_db_3b_e1_e0_fc_2c_1f_1c_c6_00_0e;
        response[29] = 256'h20_da_0d_dc_08_37_05_c0_f0_f5_e1_12_3d_cf_05_ce_fa_fd_e5_20_33_2a_dd_37_e3_26_31_07_15_0c_32_d1;
        response[30] = 256'h24_2d_2e_e4_ef_11_19_cc_c5_d3_fb_07_33_1f_3a_c5_1f_cd_dd_16_db_e3_1d_3b_da_df_36_1c_1a_c2_3e_fd;
        response[31] = 256'hd9_bd_23_01_f6_04_0f_e4_33_13_d3_15_e8_0e_02_eb_16_c0_0b_41_e5_ff_15_27_15_e5_3b_dc_f6_1e_cb_31;
        response[32] = 256'h10_d3_f4_30_ef_ef_f8_13_02_09_c3_cd_08_f0_fb_ff_40_28_ec_c8_e0_06_f0_33_3f_00_0b_ff_1a_12_eb_f3;
        response[33] = 256'hdc_31_c3_df_3e_28_1e_18_20_12_37_27_2e_ce_18_db_28_da_0e_da_c2_14_21_34_d2_0e_0f_36_08_0b_fa_07;
        response[34] = 256'h2f_3e_40_fa_1e_13_f8_ee_29_d4_1e_2a_e2_ff_bf_2d_2f_2c_13_31_21_22_ea_1e_10_ed_07_16_d4_32_be_3d;
        response[35] = 256'h3f_30_c5_cd_07_e7_2f_2f_1c_28_ee_ee_c1_07_e4_f3_35_d8_e4_39_d4_ce_e0_2d_07_3a_f8_11_3c_19_db_dd;
        response[36] = 256'he2_13_c7_0b_f7_0b_3b_ff_c7_eb_de_e7_c3_2c_0e_07_3a_e5_e6_3a_0c_1c_f8_26_f9_02_cf_c3_04_f9_0b_c1;
        response[37] = 256'hff_d4_02_c6_3a_3e_2b_f2_1f_05_d3_25_04_eb_0c_35_37_15_1a_39_31_2a_c1_c0_2c_c3_d0_f0_e0_0e_dd_12;
        response[38] = 256'h10_36_fc_0c_34_14_37_fb_e5_c0_34_2e_f3_16_fe_33_f5_fd_d7_2e_ef_26_33_1d_db_f8_f3_e5_22_d7_ce_c0;
        response[39] = 256'h3f_11_2d_30_f3_e7_3d_11_35_0b_d1_ea_32_db_2b_25_c9_d8_c3_3d_1c_cf_29_e0_ec_14_29_33_d1_c6_35_09;
        response[40] = 256'he8_c3_ce_2f_34_02_0b_e3_df_22_2d_d4_08_2a_fc_c6_d8_17_df_05_eb_e2_ce_db_41_ee_dc_df_0f_d5_e6_c4;
        response[41] = 256'hfe_f3_d4_40_cb_f9_0b_f3_ed_e2_f2_37_10_24_3c_f8_ef_f1_0a_13_cd_0a_ec_e5_db_c9_20_0c_14_26_d0_1b;
        response[42] = 256'hff_1c_d6_d5_d8_12_f7_d4_d2_db_39_d9_f0_d9_2d_1e_f6_0c_d9_e3_c7_3e_cf_35_d2_1e_e8_f2_ec_e4_31_10;
        response[43] = 256'hbd_ff_df_f8_ee_f6_f4_c3_17_e6_fa_33_f1_09_e8_dd_09_35_2c_ce_09_d3_dd_c5_f5_0a_1d_ec_07_2a_02_d1;
        response[44] = 256'h16_ef_d5_ee_ff_f6_27_eb_c3_d4_31_16_e7_3a_d5_da_fd_3b_2b_e9_dc_e0_d5_3d_0c_fe_2f_11_13_1f_c5_21;
        response[45] = 256'h1c_16_3e_0f_f6_20_3e_26_e9_23_d1_dd_fc_3a_42_e8_15_d0_f4_ed_01_d4_2a_d2_1f_dc_f2_e5_01_e8_cf_e6;
        response[46] = 256'h34_15_d5_23_ec_d2_01_bf_cd_df_c8_ea_dd_d1_1a_fa_d9_22_36_11_f2_04_32_ea_df_17_ee_e7_fb_dd_df_e9;
        response[47] = 256'he9_28_e4_18_d2_d0_10_c8_34_dc_dc_f6_16_c7_01_d0_0d_31_c0_0c_3e_18_fb_01_21_c2_f8_00_c6_c4_36_c9;
        response[48] = 256'h19_15_39_30_f1_c9_cb_f9_26_2d_3d_db_dc_19_00_f7_f5_25_cc_23_30_3f_dc_ff_ec_c5_00_d8_fc_00_fd_d0;
        response[49] = 256'h2e_19_c4_03_fb_e3_ff_fc_de_df_25_22_cb_07_ea_ca_e5_13_f3_e8_1e_d6_e3_12_c3_15_1a_fa_2a_d8_ca_e1;
        response[50] = 256'hc4_2a_fb_07_0e_c4_e5_0c_30_15_34_c9_d7_21_f1_40_10_f8_00_19_34_30_0f_e4_c3_19_ca_00_26_35_2c_0f;
        response[51] = 256'h3a_c6_f5_0e_df_fb_c6_3f_f3_ec_ed_d2_e5_d5_f0_c9_38_3d_d1_39_d9_20_19_e6_06_d5_c6_f8_c5_04_f5_0d;
        response[52] = 256'hcb_02_e7_00_13_f7_1f_e0_2f_ed_1d_02_f2_eb_12_1b_3b_c4_2a_03_e8_fc_3c_c1_19_e2_e8_cd_e5_dd_ec_ce;
        response[53] = 256'h0c_17_cd_1b_d6_37_d5_d6_0b_35_ff_f7_35_19_e6_ce_d4_ff_c4_d8_15_f7_bd_fd_32_25_ef_1a_3f_06_1e_10;
        response[54] = 256'h36_c5_ed_cc_db_1b_f1_36_03_f7_20_20_35_2c_c1_12_c5_f2_ec_1d_e2_26_ff_35_16_1f_bf_1e_3a_2a_10_fb;
        response[55] = 256'h36_36_10_1b_d7_c5_09_f4_02_cb_d7_39_0e_f5_ea_c3_ff_12_0a_2c_df_e9_3e_ca_e5_26_c9_ee_1b_01_1b_3f;
        response[56] = 256'he0_08_ea_3c_15_d9_16_21_d3_09_19_c7_c8_ec_c9_19_f6_ea_13_d1_14_33_fc_2a_f9_e3_09_e9_2f_34_ea_ee;
        response[57] = 256'h13_1e_05_f2_1e_10_c7_1c_e0_ce_20_d3_fb_cc_23_f5_d6_37_07_cd_33_f4_dc_24_c2_dc_40_e0_1f_2d_cd_32;
        response[58] = 256'h09_d8_e6_0e_da_f9_3d_d6_f3_e0_ce_08_f2_dd_05_ce_c0_d5_35_1a_e2_f2_eb_f4_ff_e7_cb_0f_ce_16_ef_1b;
        response[59] = 256'h34_e2_e9_15_da_2b_fb_fc_34_19_ee_2e_c7_16_cb_df_3b_07_fe_16_cb_1d_f8_23_d4_0d_13_24_ec_d1_e0_2c;
        response[60] = 256'hd9_e7_cf_c2_08_27_d9_0f_3c_dd_d6_39_18_dc_e1_c1_25_f5_ec_39_3f_34_c3_de_03_ee_e1_f1_de_37_17_f8;
        response[61] = 256'hbf_26_cf_32_05_26_09_02_16_16_02_3e_d3_f9_0e_29_04_ce_3a_c2_09_c7_2f_39_15_3d_d2_27_dc_14_da_40;
        response[62] = 256'h31_36_0c_ea_02_0d_ca_0b_d3_34_33_34_16_04_ea_40_fd_2f_1c_23_ee_f0_1a_0e_0c_ca_10_ef_d0_db_3e_09;
        response[63] = 256'h33_19_e5_ff_1e_1e_06_c6_00_f6_3f_ed_c3_40_f0_f5_1c_e8_33_3f_f3_03_f9_d7_00_01_1a_30_3a_e0_32_d8;
        response[64] = 256'h24_40_1c_eb_f5_2d_2e_1e_ce_37_00_e0_21_d5_ea_e4_e4_15_cf_27_da_2b_cb_fe_23_35_00_23_d0_c8_c6_f5;
        response[65] = 256'hc0_30_23_f5_c7_fe_ed_cf_2a_3c_1d_06_db_25_c1_23_11_3f_0b_d9_c3_f5_07_09_0c_26_1f_c4_33_c7_30_c5;
        response[66] = 256'hf3_d7_22_bf_04_d6_23_ee_e2_e8_13_31_f8_d7_ed_e5_bd_0c_d1_f6_e5_09_ab_f4_2b_b1_27_c3_20_35_f2_f2;
        response[67] = 256'h34_7f_6e_00_6f_10_80_80_80_7f_7f_7f_b7_7f_7f_92_bc_9a_fc_34_80_62_66_bb_80_e0_80_7f_00_00_00_00;
    end
endmodule
/* verilator lint_restore */
