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
            $display("PASS: 1036 analysis and 1048 synthesis words are as expected");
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
    localparam BANDS = 4;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 4;
    localparam FRAMES = 259;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2188;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:64];
    reg [ROW_WORDS*16-1:0] response [0:64];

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

    function [7:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            input_beat[lane * 8 +: 8] = n < 0 ? 8'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 8 +: 8];
        end
    endfunction

    function [15:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    reg  [7:0]    s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    wire [15:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire          m_axis_tlast;
    wire [1:0]    m_axis_tuser;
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
                sent_beats <= (sent_beats + 1) % FRAME_BEATS;
                if (sent_beats == FRAME_BEATS - 1) sent_frames <= sent_frames + 1;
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
    task compare(input [15:0] expected);
        integer field, n;
        if (m_axis_tdata !== expected) begin
            n = 0;
            for (field = 0; field >= 0; field = field - 1)
                if (m_axis_tdata[field * 16 +: 16] !== expected[field * 16 +: 16]) n = field;
            reject(n / 1, "m_axis_tdata is wrong");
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
                if (m_axis_tlast !== (beats == FRAME_BEATS - 1)) reject(0, "m_axis_tlast is wrong");
                if ({30'd0, m_axis_tuser} !== beats * LANES / CHANNELS) reject(0, "m_axis_tuser is wrong");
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
        stimulus[0] = 128'h27_09_79_dd_bf_57_c1_c7_08_f4_28_06_37_20_4e_4b;
        stimulus[1] = 128'h78_19_a4_7e_64_01_d3_71_39_ed_7d_44_c4_41_78_4f;
        stimulus[2] = 128'h10_7a_4a_05_db_2c_cb_d7_f5_4d_a7_72_cb_24_53_3a;
        stimulus[3] = 128'h75_8f_ae_be_68_4d_60_e2_a7_c8_9a_a6_ce_7a_d4_cf;
        stimulus[4] = 128'h38_5e_e8_ec_ed_09_4c_e2_aa_4c_92_30_54_dc_73_cb;
        stimulus[5] = 128'h89_74_11_d5_00_24_23_6f_d9_6e_f7_e8_fc_5e_e1_77;
        stimulus[6] = 128'h63_42_3c_ec_ce_3f_6f_c3_a8_31_46_49_19_57_04_ec;
        stimulus[7] = 128'h63_40_63_5c_62_0d_08_58_b6_bb_9a_09_e2_1d_83_01;
        stimulus[8] = 128'hec_91_ab_81_d9_d4_10_57_f9_74_70_2a_ef_6b_2d_1a;
        stimulus[9] = 128'h85_12_df_88_3d_b9_cf_da_6f_62_85_fa_e3_71_17_6e;
        stimulus[10] = 128'he6_bf_68_91_9c_0e_bd_77_d2_a3_30_14_f0_06_79_f5;
        stimulus[11] = 128'h33_df_58_2b_34_c7_8f_be_c7_c9_b8_06_1c_40_39_a5;
        stimulus[12] = 128'haa_3a_b6_03_0c_b0_5d_56_16_09_89_0d_d4_0a_a0_7c;
        stimulus[13] = 128'h25_67_75_13_f1_4a_0b_2b_a4_15_d5_fb_58_c9_8d_97;
        stimulus[14] = 128'h70_75_c5_fc_5e_0e_68_10_db_90_f9_cc_64_bf_1e_f7;
        stimulus[15] = 128'hf8_db_3f_70_fa_6b_be_37_e4_19_c4_84_91_46_c3_af;
        stimulus[16] = 128'h05_77_a1_51_40_3c_1e_22_6f_25_52_94_0b_be_f2_7a;
        stimulus[17] = 128'h2c_20_be_95_a2_78_e0_39_0a_fd_72_75_80_85_62_cf;
        stimulus[18] = 128'h6c_9d_d1_07_cb_86_7d_72_b8_55_64_6b_97_1c_9e_46;
        stimulus[19] = 128'hbf_2f_5d_82_fd_5c_e5_fd_bf_6a_48_a8_aa_63_00_54;
        stimulus[20] = 128'h99_ec_f1_55_c9_5a_a6_f3_e1_1c_72_d7_e4_ed_4c_2a;
        stimulus[21] = 128'h56_ed_c3_25_47_b1_97_42_25_c1_07_11_e6_51_f5_14;
        stimulus[22] = 128'h70_2c_68_51_57_61_79_4a_4c_7e_e7_d4_03_c7_e7_57;
        stimulus[23] = 128'h85_33_75_0a_fc_43_13_a1_04_0d_bc_70_16_30_d7_68;
        stimulus[24] = 128'hbf_a9_ad_63_68_53_0d_94_84_4f_48_91_0a_3c_b5_dc;
        stimulus[25] = 128'h4c_60_9a_61_aa_9e_f1_35_b8_7e_45_9e_20_eb_41_4f;
        stimulus[26] = 128'h1a_bd_d9_af_39_19_c5_b3_5d_3a_30_2e_95_78_5c_3e;
        stimulus[27] = 128'h8f_01_a7_b8_1d_33_e7_fd_4a_d9_32_9d_4d_67_c5_2b;
        stimulus[28] = 128'hc7_ba_60_ab_d8_7e_c9_81_d1_c0_c3_19_c9_86_b0_b9;
        stimulus[29] = 128'h52_08_f4_1d_5b_74_05_c4_be_4b_16_0c_54_19_35_db;
        stimulus[30] = 128'hbc_3c_90_9f_21_4b_ae_4a_c2_34_81_1f_cd_d2_05_1a;
        stimulus[31] = 128'he9_a1_a0_bd_b2_55_9b_8d_17_26_1f_09_af_23_d3_00;
        stimulus[32] = 128'hbd_d1_30_9d_3e_0b_95_6e_ab_72_f3_ff_94_ea_fe_4b;
        stimulus[33] = 128'hf3_f2_ab_91_0f_c6_50_a4_58_8b_75_59_fb_e5_0b_16;
        stimulus[34] = 128'h88_85_a3_6a_68_61_d9_fc_30_b1_05_b8_38_dd_e6_a4;
        stimulus[35] = 128'h1b_81_f5_7f_09_3c_33_0b_b8_f0_2e_89_e0_4d_4a_27;
        stimulus[36] = 128'h2b_3d_11_01_0e_d1_dd_d9_c4_08_e0_6a_0a_ab_f6_77;
        stimulus[37] = 128'h7d_ca_3b_29_e2_1b_e8_d6_54_0b_ca_db_bd_b2_0c_3a;
        stimulus[38] = 128'h9e_27_17_e6_82_e4_35_5d_4a_5d_cb_a7_f5_8a_a7_f1;
        stimulus[39] = 128'h11_b7_a7_9f_dd_0c_cb_2e_44_85_15_30_06_ba_90_8b;
        stimulus[40] = 128'hbe_22_99_6e_ef_21_e6_88_03_d7_ed_d0_18_37_62_57;
        stimulus[41] = 128'h84_52_b1_22_2f_0e_e7_e0_46_3f_0d_a8_f9_5c_4a_b6;
        stimulus[42] = 128'h25_66_2e_a6_c8_a7_a2_46_96_35_5a_fc_d0_06_38_f8;
        stimulus[43] = 128'hc4_73_1e_ec_f7_a8_9b_94_c4_01_b2_27_7f_df_70_19;
        stimulus[44] = 128'h05_ea_d7_2b_00_72_8a_5b_45_a6_cd_d9_bf_eb_31_4c;
        stimulus[45] = 128'h03_ea_f6_31_0f_a6_5b_fa_b1_4a_a8_9b_4f_93_49_7f;
        stimulus[46] = 128'h6f_10_b2_fe_62_01_0f_ec_0a_70_33_40_8e_e8_3d_84;
        stimulus[47] = 128'hdc_f8_ee_6d_75_8f_58_17_70_c8_00_bd_d7_e9_94_a8;
        stimulus[48] = 128'h51_3a_7c_f2_97_d5_d3_33_a5_f0_b5_f4_02_c0_cf_6c;
        stimulus[49] = 128'h65_b2_b0_26_9c_61_f7_35_29_d5_1f_c6_87_5f_4b_28;
        stimulus[50] = 128'h6b_a3_2a_64_df_45_d7_6d_0c_3e_66_cf_e6_6a_a7_40;
        stimulus[51] = 128'h0c_10_3d_eb_3c_79_8b_4a_db_a7_b5_96_ac_3a_e0_12;
        stimulus[52] = 128'hdd_76_a8_7e_c8_3b_c0_53_5d_5e_f9_92_63_c1_56_e2;
        stimulus[53] = 128'h85_21_b6_a1_c2_74_f9_c3_3f_59_8c_39_1c_03_b5_41;
        stimulus[54] = 128'hba_1a_6c_13_83_0b_ea_de_24_c4_a0_7b_9c_08_fa_f7;
        stimulus[55] = 128'h41_ca_55_67_6d_bd_4d_c6_10_60_18_2a_a1_64_58_49;
        stimulus[56] = 128'hcb_56_20_df_98_32_ab_8e_0e_f6_41_66_8f_6f_9d_3c;
        stimulus[57] = 128'h2c_bb_c8_ba_74_39_be_b3_34_69_86_32_fb_7c_81_b7;
        stimulus[58] = 128'h02_46_0b_ec_cc_1c_27_66_2c_a4_1d_d3_d6_04_81_2c;
        stimulus[59] = 128'h7c_15_fe_cb_4c_2b_ca_28_b9_76_3c_ed_5f_9b_a6_20;
        stimulus[60] = 128'h5e_e7_e1_e1_27_f1_13_05_9f_8c_e1_0e_ff_f6_4e_7c;
        stimulus[61] = 128'h91_d9_0c_c0_61_e0_01_7e_fe_15_22_31_e8_d4_63_b8;
        stimulus[62] = 128'hbe_8a_50_7c_30_3b_22_40_4c_6f_9c_5d_b8_31_b4_4f;
        stimulus[63] = 128'hb4_1d_27_88_66_42_1d_a4_68_1e_19_11_0e_f3_76_5a;
        stimulus[64] = 128'hf5_7f_25_3d_de_f3_a8_50_52_3d_fe_c6_00_00_00_00;
        response[0] = 256'h000c_0018_fff2_0001_00e9_ff12_ffc3_ffd0_ff8c_ffa2_fe31_ff29_0017_ff5b_0119_00ef;
        response[1] = 256'h0200_0035_ffff_ffaf_019b_01d4_0157_ff48_0120_00eb_0211_00e8_0180_ffec_0064_0095;
        response[2] = 256'h0186_fff1_fda0_ff97_021e_fff8_fe88_005d_ff53_ffd8_ff48_00b1_001f_ff4d_00fd_003c;
        response[3] = 256'h013e_ffce_0030_02cd_ffad_02a9_00a0_ffc0_00f0_fd8a_003e_fead_fda3_0013_ff9f_ff1d;
        response[4] = 256'h0011_feaa_ff95_009c_00c3_fe8c_013a_00a9_ffef_fe56_0038_0091_ffb0_003b_ff01_ff9e;
        response[5] = 256'h00e8_ff71_017b_017a_ffb9_feab_fcd8_ff3f_00f6_ff67_00f2_0034_0132_005d_fea5_0160;
        response[6] = 256'h00b6_ff4b_0068_00ed_021b_ffca_00cb_014c_0000_fdfb_fe37_0013_0087_ff37_feba_ff80;
        response[7] = 256'h01dd_0115_ff3d_00e3_01fd_feff_00c6_0041_0197_0091_00ec_ff18_fe38_013b_ffe9_0085;
        response[8] = 256'hff1a_0049_0053_00cc_fd9d_0081_010c_0198_ff2c_ff22_0038_fefa_02c2_ffe1_fed9_006d;
        response[9] = 256'h00e8_fef9_fed1_0029_fe93_fff0_fe74_01be_ff1b_004f_013c_ffc8_00cb_ffac_012f_fec1;
        response[10] = 256'h00b0_fd6a_0155_0111_0036_006e_ff93_01cc_feba_ffc7_fe7f_fe36_0018_019d_007b_01d1;
        response[11] = 256'h00db_004c_fdda_0002_00e5_0079_ffa1_fed1_ff1a_01b1_0029_febb_fde8_ff89_00a5_ffed;
        response[12] = 256'h010c_ff21_ffca_0071_fed2_feff_ff32_ffba_00a0_001c_01a1_0101_0032_0219_ff41_ff2c;
        response[13] = 256'hff30_0018_010d_0110_02af_ff86_ffe7_021f_0064_ff3b_fef9_ffd0_ff5c_003f_ff71_0170;
        response[14] = 256'hff48_0174_0130_00a7_00b8_fe34_0148_ff44_0156_fe1f_0228_0023_fede_012c_ff71_ff47;
        response[15] = 256'h006e_00b7_00b0_fe82_005b_ffff_fff7_fe9f_0161_00fa_ff3f_ffdb_fea8_ff63_000a_01f5;
        response[16] = 256'hfe4d_fe24_ff06_00ce_00d4_ff29_0143_0093_01b2_ff8e_0187_0200_015a_ff68_ffed_0059;
        response[17] = 256'hff1a_ff6d_00e6_fdc7_00bf_0159_0004_0029_ff43_fdad_ff66_0094_01a7_ff75_0156_0123;
        response[18] = 256'hff28_01e0_fd70_011e_ffc7_0231_0007_fdc8_ff6e_ffff_fffb_ff3e_0247_00f8_fd55_ff6a;
        response[19] = 256'hff36_0168_feb3_00f8_001b_ff64_fe83_0300_ffcd_fe79_fefe_febe_0080_fe1e_ff33_0156;
        response[20] = 256'h0019_fe5e_ff41_ffe5_ffcb_00c6_000b_01ad_0017_00c3_feae_0173_000e_fe54_ffba_0217;
        response[21] = 256'h007b_0019_fefe_ff68_00df_01ec_00a4_ff43_ff3e_0137_01f3_ffc9_fff9_008f_00f3_0040;
        response[22] = 256'h00c7_001d_fed8_0018_027b_ffc0_0125_0079_02ef_ff9f_ff75_ff70_0198_fffe_ff88_ffec;
        response[23] = 256'hfec8_ff04_01b9_ffbf_00ec_ff8a_fe16_0124_00af_006e_fe35_0086_ff79_ff8b_00e7_ff6a;
        response[24] = 256'h015a_009b_0143_0119_fecc_01a7_0088_0189_0174_0005_ffb5_00ba_fe87_fce4_fdfd_0088;
        response[25] = 256'h004c_ffea_0046_ff87_00b9_fef2_023c_ffed_fe96_001e_012d_01bb_0140_ffb9_fd26_016d;
        response[26] = 256'h001e_ff19_00a0_ff8c_ffc3_01c5_ffd3_ffac_ff87_ffb4_0022_ff53_0126_fe10_019b_fef8;
        response[27] = 256'h0114_fe1f_feaa_0045_fee5_015a_feaf_0198_0005_ff34_007a_00c3_0047_ffdc_00ba_0070;
        response[28] = 256'h00a0_fe9a_0060_fd96_ff30_ff12_007b_0144_ffdf_ff2c_fdb0_fee9_fdd5_fec7_01d6_0034;
        response[29] = 256'hfe6f_01cf_0048_00b5_008a_fffd_00b0_ff2f_017d_fef6_004a_ffb1_ffc3_fe0e_ffba_007e;
        response[30] = 256'h015e_ff95_00d2_fffb_fe93_ff93_fec7_ffe2_001c_fe8b_021b_0048_ff7d_fff5_00d8_01b1;
        response[31] = 256'hff2f_ffb1_00d7_021d_fe32_0151_ffc9_ffda_fe9a_ff1d_fed7_0095_000f_fdd7_0182_0078;
        response[32] = 256'hff73_ff7e_ff74_0009_ff41_002a_ff6b_01cb_ffe6_0038_00cc_fdd2_0075_ff25_ffa3_0203;
        response[33] = 256'hfeff_ff9d_ffe0_018a_ff6d_018f_ff52_0115_ff03_fedd_0014_0077_00c1_0029_00ea_fd43;
        response[34] = 256'h0088_0177_fefb_fe52_fde4_0207_ffd4_003e_0235_013c_004d_00f9_fea4_ff7b_00ff_00a9;
        response[35] = 256'hff8c_0008_003a_feb9_ff1a_0030_01ea_fe32_01cd_0086_ff35_ffca_fedf_ffb1_fe50_00c9;
        response[36] = 256'h00ba_fe9d_fee1_ff30_0176_002b_001f_0012_ff08_0027_0070_000f_ffad_ffd1_0019_ffd7;
        response[37] = 256'h00b2_024c_0124_012b_0167_0176_0070_ffc2_ff93_0051_fe77_ffa4_fff9_ffc7_0148_ffa6;
        response[38] = 256'hfe7d_ff1e_00a8_ffb4_0048_0059_fe3c_0078_ff55_fffe_fee5_00db_0193_0158_ff44_008f;
        response[39] = 256'hfcf0_ff64_018c_0018_fed9_00d8_00c7_ffa1_ff2f_ff3f_007a_ffbc_0031_011b_0217_002c;
        response[40] = 256'hfe6e_01a4_ff48_ff3c_fe8b_feb5_00be_ff67_005a_006f_0049_0271_fe88_ff24_0028_ffdd;
        response[41] = 256'h0180_fe83_0054_fef1_fffe_00c0_fe6e_00bd_004f_005a_00f2_01e8_0054_fea9_fff4_ffd4;
        response[42] = 256'h0067_fd95_ff73_ffa6_0106_fe49_ffcc_ff7c_fdcf_ffbd_0130_fed6_00d6_ff99_feb5_0179;
        response[43] = 256'h0005_ffff_fe88_0033_008f_ff08_fe43_0048_fded_00c4_00ad_0086_fec8_ff90_0033_ffea;
        response[44] = 256'h0212_0039_01cd_007c_ffc0_00d8_ff4f_fe87_00ce_0057_0087_007b_ff4f_00c9_0253_01fb;
        response[45] = 256'hff78_ff2b_ff55_ffb9_00cd_01a7_ffea_0007_ffb3_0049_ffe0_0015_ff5d_00b4_fd75_ffa3;
        response[46] = 256'h0027_ffb5_02c6_0024_01a3_025d_0007_fed8_002a_ff4f_013e_000c_0132_fdf3_ffdb_feeb;
        response[47] = 256'hff40_fffe_fe99_01a7_ffbf_002f_ff91_ff0d_0185_01ff_017d_0072_ffe0_00cb_ff92_fdca;
        response[48] = 256'hfe02_000b_ffaf_fefb_0180_fdc4_012e_ffbe_fe99_0008_ff5c_fee9_ff42_0166_ff88_0161;
        response[49] = 256'hff89_0109_0119_00d7_002e_0204_0181_ffd3_ffdc_fefd_feb7_00e5_0037_0074_00a8_010e;
        response[50] = 256'h003a_fe9a_fd9c_0034_0163_01c8_01bf_ffb3_00b4_00be_febc_ff7a_0174_ffb9_ff8b_0226;
        response[51] = 256'hffee_ff64_ff22_ff50_00ec_ffc5_00ea_0246_00bd_ff87_0044_feee_fde0_0029_0175_0223;
        response[52] = 256'hff3b_feb0_ff1f_fff1_00fd_ffd2_00a8_00e3_0063_0072_0090_02ef_0165_0002_0011_022c;
        response[53] = 256'hff48_fdc0_016c_fecc_fe91_ffa1_fe1b_fe98_001c_fe84_ff9b_014a_009f_ff82_01a8_0031;
        response[54] = 256'hffe1_ffb5_0225_012b_0063_feba_ff50_0155_ff4c_00d9_fdcb_00c3_ff56_00ee_01a3_ff8d;
        response[55] = 256'hffd1_00d3_ff08_0228_0110_0093_00ad_0030_012e_01a3_ff98_ff21_0097_feba_fed6_fdeb;
        response[56] = 256'h0123_feb7_ff38_00e9_00bf_ffc0_fe7c_0112_fe58_ffb0_fe7a_0154_0029_fe5d_0174_0009;
        response[57] = 256'h007f_00d1_fe7e_00a7_ff49_0134_017e_028c_002c_ff4c_0085_ff42_fffe_fe3b_01f1_ff46;
        response[58] = 256'h0019_ff03_0139_01f4_ffe6_fd91_0125_0187_0094_ff28_002a_0052_0050_01be_004c_0092;
        response[59] = 256'hfeb5_00b7_ff3c_ff04_0156_0059_01d7_013d_fff8_fec5_00fa_fe9e_0114_fe98_ff62_01ac;
        response[60] = 256'hff98_0199_01fc_ffb5_0030_006c_010c_ffa5_ffc9_ff08_00c3_ff22_fe53_0115_ffc7_ffe0;
        response[61] = 256'h0110_0032_ffe7_ff6e_ff81_01f7_fdbe_016d_00aa_00a2_00fb_fede_00f9_0078_ffb2_003c;
        response[62] = 256'hffe1_0027_fee5_00bc_ff53_00b2_ff21_fe89_02bc_023d_feeb_ffa9_00f6_0031_0095_0000;
        response[63] = 256'hff58_ff45_00dc_01f6_ffec_ffea_fecf_02e1_00ca_fef6_ffbf_ff6c_00d4_feac_0169_fe82;
        response[64] = 256'h0151_ff6f_007e_ff50_0235_0051_fe6d_ffbd_ff6c_011b_0076_011b_0000_0000_0000_0000;
    end
endmodule

// Feeds the synthesis core, and checks every beat that it gives.
module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 4;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 4;
    localparam FRAMES = 262;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2088;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:65];
    reg [ROW_WORDS*8-1:0] response [0:65];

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
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            input_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    function [7:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 8 +: 8] = n < 0 ? 8'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 8 +: 8];
        end
    endfunction

    reg  [15:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    reg           s_axis_tlast;
    wire [7:0]    m_axis_tdata;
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
                s_axis_tlast <= sent_beats == FRAME_BEATS - 1;
                sent_beats <= (sent_beats + 1) % FRAME_BEATS;
                if (sent_beats == FRAME_BEATS - 1) sent_frames <= sent_frames + 1;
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
    task compare(input [7:0] expected);
        integer field, n;
        if (m_axis_tdata !== expected) begin
            n = 0;
            for (field = 0; field >= 0; field = field - 1)
                if (m_axis_tdata[field * 8 +: 8] !== expected[field * 8 +: 8]) n = field;
            reject(n / 1, "m_axis_tdata is wrong");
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
        stimulus[0] = 256'h0006_000b_fff9_0000_0071_ff8a_ffe1_ffe8_ffc2_ffd2_ff18_ff95_000b_ffac_008d_0077;
        stimulus[1] = 256'h00ff_001a_fffe_ffd9_00cc_00ea_00ad_ffa3_008d_0077_0109_0073_00bc_fff6_0032_004a;
        stimulus[2] = 256'h00c2_fffa_fed1_ffcc_010d_fffb_ff43_002d_ffa7_ffeb_ffa4_0058_000c_ffa6_0080_001e;
        stimulus[3] = 256'h009e_ffe7_0018_0167_ffd4_0155_0050_ffe2_0077_fec7_001f_ff56_fed0_000a_ffcd_ff8e;
        stimulus[4] = 256'h0008_ff55_ffca_004f_0060_ff45_009d_0053_fff5_ff2c_001c_0049_ffd9_001e_ff80_ffce;
        stimulus[5] = 256'h0072_ffb9_00be_00bd_ffd9_ff54_fe6c_ffa0_0079_ffb3_007a_001a_0097_002d_ff53_00b0;
        stimulus[6] = 256'h005a_ffa6_0035_0078_010c_ffe3_0066_00a7_fffe_ff00_ff1c_000a_0041_ff9a_ff5e_ffbf;
        stimulus[7] = 256'h00ec_008a_ff9e_006f_00fd_ff81_0062_0021_00ca_0049_0077_ff8d_ff1b_009f_fff4_0042;
        stimulus[8] = 256'hff8a_0025_002a_0064_fecb_0040_0088_00cb_ff94_ff8f_001b_ff7d_0160_ffef_ff6c_0036;
        stimulus[9] = 256'h0071_ff7e_ff69_0015_ff48_fff8_ff39_00e0_ff8a_0029_009f_ffe6_0064_ffd6_0097_ff61;
        stimulus[10] = 256'h0055_feb6_00ab_008a_0019_0038_ffca_00e7_ff5b_ffe3_ff3f_ff19_000a_00ce_0040_00e8;
        stimulus[11] = 256'h006d_0026_feed_0000_006f_003b_ffd0_ff6a_ff8b_00d9_0015_ff5b_fef2_ffc5_0052_fff7;
        stimulus[12] = 256'h0085_ff92_ffe4_0038_ff68_ff7d_ff9a_ffde_004f_000d_00d1_007f_0017_010d_ffa2_ff97;
        stimulus[13] = 256'hff97_000a_0087_0087_0154_ffc4_fff3_010f_002f_ff9d_ff7c_ffe8_ffab_001f_ffba_00b8;
        stimulus[14] = 256'hffa1_00ba_0099_0053_005a_ff1b_00a6_ffa1_00ab_ff0f_0114_0012_ff6d_0096_ffb8_ffa4;
        stimulus[15] = 256'h0036_005c_0059_ff43_002b_0000_fffc_ff4d_00af_007e_ffa0_ffee_ff52_ffb1_0005_00f8;
        stimulus[16] = 256'hff24_ff13_ff81_0066_0066_ff94_00a2_004b_00d8_ffc6_00c4_00ff_00ab_ffb4_fff6_002c;
        stimulus[17] = 256'hff8c_ffb7_0071_fee4_005f_00ad_0001_0015_ffa0_fed5_ffb3_0049_00d1_ffba_00ac_0090;
        stimulus[18] = 256'hff92_00f0_feb8_008d_ffe1_0119_0004_fee1_ffb5_ffff_fffe_ff9e_0122_007c_feac_ffb6;
        stimulus[19] = 256'hff99_00b2_ff58_007b_000b_ffb3_ff42_0180_ffe4_ff3d_ff7e_ff61_003e_ff0d_ff99_00ac;
        stimulus[20] = 256'h000b_ff30_ffa1_fff2_ffe3_0063_0004_00d6_0009_005f_ff56_00bb_0006_ff29_ffdc_010c;
        stimulus[21] = 256'h003c_000d_ff80_ffb3_006d_00f7_0052_ffa1_ff9b_009b_00fa_ffe4_fff9_0049_0079_0021;
        stimulus[22] = 256'h0061_000f_ff6d_000b_013d_ffdf_0092_003d_0174_ffcf_ffbb_ffb7_00cc_ffff_ffc5_fff6;
        stimulus[23] = 256'hff60_ff82_00dd_ffe1_0072_ffc5_ff0b_0092_0056_0039_ff1b_0044_ffbb_ffc5_0075_ffb4;
        stimulus[24] = 256'h00ac_004e_00a2_008b_ff62_00d4_0044_00c6_00b8_0003_ffdc_005c_ff42_fe72_feff_0045;
        stimulus[25] = 256'h0024_fff5_0023_ffc1_005c_ff78_011f_fff7_ff49_000e_0097_00dd_009e_ffdb_fe95_00b6;
        stimulus[26] = 256'h000d_ff8d_0052_ffc7_ffde_00e2_ffeb_ffd5_ffbf_ffda_0011_ffa9_0092_ff06_00cd_ff7c;
        stimulus[27] = 256'h0089_ff0f_ff54_0023_ff6f_00ae_ff57_00cd_ffff_ff9b_003c_0063_0021_ffee_005e_0037;
        stimulus[28] = 256'h004c_ff4d_002f_fec9_ff96_ff88_003d_00a3_ffee_ff95_fed8_ff73_fee7_ff62_00eb_001a;
        stimulus[29] = 256'hff36_00e6_0024_005c_0044_fffd_0058_ff97_00bc_ff7a_0025_ffd8_ffe1_ff08_ffdf_0040;
        stimulus[30] = 256'h00ad_ffcc_0069_fffd_ff48_ffc8_ff64_fff0_000b_ff45_010e_0023_ffbe_fffc_006b_00d8;
        stimulus[31] = 256'hff94_ffd7_006c_010f_ff17_00a9_ffe5_ffef_ff4a_ff8f_ff6c_0049_0004_feea_00c1_003c;
        stimulus[32] = 256'hffb6_ffbf_ffbc_0005_ff9e_0016_ffb5_00e7_fff1_001d_0067_fee7_0038_ff93_ffd1_0102;
        stimulus[33] = 256'hff7e_ffcc_fff1_00c6_ffb4_00c6_ffa8_008a_ff80_ff6d_000a_003c_005e_0016_0076_fea2;
        stimulus[34] = 256'h0040_00bc_ff7e_ff29_fef1_0106_ffec_001f_0118_009f_0028_007c_ff50_ffbf_0081_0054;
        stimulus[35] = 256'hffc5_0004_001e_ff5c_ff8a_0019_00f4_ff19_00e4_0042_ff9a_ffe6_ff6f_ffd7_ff29_0065;
        stimulus[36] = 256'h005b_ff4d_ff71_ff97_00b7_0016_000f_0007_ff81_0014_0039_0007_ffd6_ffe7_000d_ffeb;
        stimulus[37] = 256'h0058_0126_0092_0095_00b0_00bb_0036_ffe0_ffc8_0028_ff3d_ffd2_fffb_ffe4_00a4_ffd2;
        stimulus[38] = 256'hff3d_ff8e_0052_ffd9_0022_002f_ff20_003c_ffa9_ffff_ff73_006e_00c6_00ab_ffa4_0047;
        stimulus[39] = 256'hfe75_ffb0_00c6_000b_ff68_006c_0064_ffd1_ff95_ff9f_003d_ffde_0017_008f_010d_0017;
        stimulus[40] = 256'hff36_00d1_ffa4_ff9f_ff44_ff5a_0060_ffb2_002a_0037_0026_013a_ff41_ff94_0013_ffef;
        stimulus[41] = 256'h00bf_ff43_002a_ff7a_fffd_005f_ff37_005c_0026_002d_007a_00f6_0028_ff56_fffc_ffeb;
        stimulus[42] = 256'h0032_feca_ffb9_ffd4_0082_ff25_ffe5_ffbf_fee7_ffe0_0098_ff6b_006a_ffce_ff5a_00bc;
        stimulus[43] = 256'h0002_0000_ff43_0019_0046_ff85_ff22_0024_fef5_0063_0055_0043_ff62_ffc8_001b_fff6;
        stimulus[44] = 256'h0105_001c_00e5_003d_ffde_006c_ffa6_ff43_0066_002a_0044_003e_ffa4_0063_0129_00fd;
        stimulus[45] = 256'hffb9_ff95_ffac_ffdc_0065_00d3_fff4_0005_ffd7_0024_ffef_000a_ffad_0059_feba_ffd3;
        stimulus[46] = 256'h0010_ffdb_0162_0012_00d0_012e_0003_ff6c_0014_ffaa_00a0_0006_0098_fefa_ffee_ff76;
        stimulus[47] = 256'hff9f_ffff_ff4e_00d4_ffdf_0016_ffc9_ff88_00bf_00ff_00be_0039_ffef_0065_ffc8_fee4;
        stimulus[48] = 256'hfefe_0005_ffd8_ff7c_00bf_fee2_0096_ffdf_ff49_0005_ffad_ff75_ff9f_00b3_ffc3_00b1;
        stimulus[49] = 256'hffc4_0085_008e_006d_0015_0101_00c0_ffeb_ffec_ff80_ff5c_0073_0018_003a_0054_0087;
        stimulus[50] = 256'h001a_ff4e_fecf_001b_00af_00e5_00df_ffdb_0057_0061_ff5d_ffbd_00b9_ffdc_ffc5_0113;
        stimulus[51] = 256'hfff6_ffb1_ff92_ffa7_0075_ffe2_0076_0124_005b_ffc3_0024_ff76_feed_0016_00bb_0112;
        stimulus[52] = 256'hff9e_ff58_ff8f_fff9_007d_ffe9_0053_0072_0030_003a_0048_0178_00b0_0000_0007_0115;
        stimulus[53] = 256'hffa2_fee0_00b7_ff67_ff46_ffd2_ff0c_ff4d_000c_ff42_ffcd_00a4_004c_ffc0_00d4_0019;
        stimulus[54] = 256'hffee_ffdc_0113_0093_0030_ff5b_ffa8_00aa_ffa4_006c_fee5_0061_ffab_0078_00d0_ffc6;
        stimulus[55] = 256'hffe7_0068_ff84_0113_0085_0048_0056_0017_0094_00d2_ffcd_ff91_004c_ff5d_ff6c_fef5;
        stimulus[56] = 256'h0090_ff5b_ff9a_0075_005e_ffdf_ff3d_008a_ff2b_ffd8_ff3e_00a9_0013_ff2e_00bc_0005;
        stimulus[57] = 256'h003c_0069_ff40_0055_ffa4_009b_00c0_0146_0014_ffa7_0042_ffa0_fffd_ff1d_00f9_ffa1;
        stimulus[58] = 256'h000a_ff82_009b_00fa_fff2_fec8_0094_00c4_0049_ff94_0016_002a_0026_00df_0027_004a;
        stimulus[59] = 256'hff59_005a_ffa0_ff82_00aa_002d_00ed_00a0_fffa_ff62_007d_ff4c_0088_ff4c_ffaf_00d5;
        stimulus[60] = 256'hffca_00cc_00fe_ffdb_0016_0038_0086_ffd1_ffe0_ff84_0061_ff91_ff28_008a_ffe4_ffef;
        stimulus[61] = 256'h0087_0018_fff3_ffb9_ffbf_00fc_fede_00b7_0054_0052_007c_ff6f_007b_003d_ffda_0020;
        stimulus[62] = 256'hffef_0014_ff72_005c_ffaa_0059_ff92_ff46_015d_011f_ff76_ffd4_0079_001a_004a_ffff;
        stimulus[63] = 256'hffaa_ffa3_006e_00f9_fff4_fff6_ff69_016e_0064_ff7c_ffe1_ffb6_0068_ff56_00b5_ff42;
        stimulus[64] = 256'h00a6_ffb6_0041_ffa8_0118_002a_ff35_ffde_ffb4_008d_003c_008d_0278_0099_0790_fddc;
        stimulus[65] = 256'hfbfd_057e_fc1f_fc79_0089_ff41_028f_0068_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_13_04_3c_ee;
        response[1] = 128'hdf_2b_e0_e3_04_fa_14_03_1b_10_27_25_3c_0c_d2_3f;
        response[2] = 128'h32_00_e9_38_1c_f6_3e_22_e2_20_3c_27_08_3d_25_02;
        response[3] = 128'hed_16_e5_eb_fa_26_d3_39_e5_12_29_1d_3a_c7_d7_df;
        response[4] = 128'h34_26_30_f1_d3_e4_cd_d3_e7_3d_ea_e7_1c_2f_f4_f6;
        response[5] = 128'hf6_04_26_f1_d5_26_c9_18_2a_ee_39_e5_c4_3a_08_ea;
        response[6] = 128'h00_12_11_37_ec_37_fb_f4_fe_2f_f0_3b_31_21_1e_f6;
        response[7] = 128'he7_1f_37_e1_d4_18_23_24_0c_2b_02_f6_31_20_31_2e;
        response[8] = 128'h31_06_04_2c_db_dd_cd_04_f1_0e_c1_00_f6_c8_d5_c0;
        response[9] = 128'hec_ea_08_2b_fc_3a_38_15_f7_35_16_0d_c2_09_ef_c4;
        response[10] = 128'h1e_dc_e7_ed_37_31_c2_fd_f1_38_0b_37_f3_df_34_c8;
        response[11] = 128'hce_07_de_3b_e9_d1_18_0a_f8_03_3c_fa_19_ef_2c_15;
        response[12] = 128'h1a_e3_c7_df_e3_e4_dc_03_0e_20_1c_d2_d5_1d_db_01;
        response[13] = 128'h06_d8_2e_2b_0b_04_c4_06_ea_05_d0_3e_12_33_3a_09;
        response[14] = 128'hf8_25_05_15_d2_0a_ea_fd_2c_e4_c6_cb_38_3a_e2_fe;
        response[15] = 128'h2f_07_34_08_ed_c8_fc_e6_32_df_0f_fb_fc_ed_1f_38;
        response[16] = 128'hfd_35_df_1b_f2_0c_e2_c2_c8_23_e1_d7_02_3b_d0_28;
        response[17] = 128'h20_1e_0f_11_37_12_29_ca_05_df_f9_3d_16_10_df_ca;
        response[18] = 128'hd1_3c_f0_1c_05_fe_39_3a_c0_c2_31_e7_36_ce_e8_03;
        response[19] = 128'he5_c3_3e_39_dc_2a_32_35_cb_0e_cf_23_df_17_2e_c1;
        response[20] = 128'hfe_2e_f2_fe_df_35_24_d4_d5_31_00_2a_cc_f6_f8_2a;
        response[21] = 128'he4_2d_d3_f9_f0_0e_39_eb_f2_f6_26_15_2b_f6_e1_12;
        response[22] = 128'h23_d8_cb_21_12_e0_03_08_f3_28_fa_0a_38_16_34_28;
        response[23] = 128'h2b_30_3c_25_26_3f_f3_ea_01_e3_f3_2b_c2_19_3a_05;
        response[24] = 128'hfe_21_09_d0_02_06_de_38_0b_18_eb_34_df_d4_d6_31;
        response[25] = 128'h34_29_06_ca_c2_27_24_c8_05_1e_da_ee_26_30_cd_30;
        response[26] = 128'hd5_cf_f8_1a_dc_3f_22_cf_10_f5_20_27_0d_de_ec_d7;
        response[27] = 128'h1c_0c_e2_d9_2e_1d_18_17_ca_3c_2e_1f_c7_00_d3_dc;
        response[28] = 128'h0e_19_f3_fe_25_ec_19_ce_26_33_e2_15_e3_dd_30_d5;
        response[29] = 128'hec_3f_e4_c0_e8_e0_e1_0c_e4_c3_d8_dc_29_04_fa_0e;
        response[30] = 128'h2d_3a_02_e2_df_25_0b_06_2a_0c_1a_ed_de_1e_c8_cf;
        response[31] = 128'h10_25_d7_25_e1_1a_c0_0f_e6_e9_02_0d_f4_d0_d0_de;
        response[32] = 128'hd9_2a_cd_c6_0b_13_0f_04_d7_11_e9_00_de_e8_18_ce;
        response[33] = 128'h1f_05_ca_37_d5_39_f9_ff_ca_f5_ff_25_f9_f9_d5_c8;
        response[34] = 128'h07_e3_28_d2_2c_c5_3a_2c_fd_f2_05_0b_c4_c2_d1_35;
        response[35] = 128'h34_30_ec_fe_18_d8_02_dc_1c_ee_f3_d2_0d_c0_fa_3f;
        response[36] = 128'h04_1e_19_05_dc_f8_17_c4_f0_26_25_13_15_1e_08_00;
        response[37] = 128'h07_e8_ee_ec_e2_04_f0_35_05_d5_fb_3b_3e_e5_1d_14;
        response[38] = 128'hf1_0d_f4_eb_2a_05_e5_ed_de_d9_06_1d_cf_13_0b_f3;
        response[39] = 128'hc1_f2_1a_2e_25_2e_e5_d3_fa_c5_d3_f8_08_db_d3_cf;
        response[40] = 128'hee_06_e5_17_22_c2_0a_18_03_dd_c8_c5_df_11_cc_37;
        response[41] = 128'hf7_10_f3_c4_01_eb_f6_e8_0c_1b_31_2b_c2_29_d8_11;
        response[42] = 128'h17_07_f3_f0_23_1f_06_d4_fc_2e_25_db_12_33_17_d3;
        response[43] = 128'he4_d3_d1_23_cb_1a_2d_fe_e8_03_1c_fc_e2_39_0f_f6;
        response[44] = 128'hfb_d4_cd_ca_e2_00_d9_13_3f_ef_38_0c_02_f5_eb_15;
        response[45] = 128'h00_39_c5_2d_22_d3_e6_ec_df_f5_18_26_01_f5_fb_18;
        response[46] = 128'h07_d3_2d_fd_d8_25_d4_cd_27_c9_24_3f_37_08_d9_ff;
        response[47] = 128'h31_00_07_f6_05_38_19_20_c7_f4_1e_c2_ee_fc_f7_36;
        response[48] = 128'h3a_c7_2c_0b_38_e4_00_de_eb_f4_ca_d4_28_1d_3e_f9;
        response[49] = 128'hcb_ea_e9_19_d2_f8_da_fa_01_e0_e7_36_32_d9_d8_13;
        response[50] = 128'hce_30_fb_1a_14_ea_0f_e3_c3_2f_25_14_35_d1_15_32;
        response[51] = 128'hef_22_eb_36_06_1f_33_e7_f3_35_d3_20_06_08_1e_f5;
        response[52] = 128'h1e_3c_c5_25_ed_d3_da_cb_d6_1d_f0_09_ee_3b_d4_3f;
        response[53] = 128'he4_1d_e0_29_2e_2f_fc_c9_31_e0_2b_f1_c2_10_db_d0;
        response[54] = 128'he1_3a_fc_e1_1f_2c_c6_1c_0e_01_da_20_dd_0d_36_09;
        response[55] = 128'hc1_05_f5_ef_12_e2_d0_3d_ce_04_fd_fb_20_e5_2a_33;
        response[56] = 128'h36_de_26_e3_08_30_0c_15_d0_32_2c_24_e5_2b_10_ef;
        response[57] = 128'hcc_19_d5_c7_07_fb_20_33_c7_37_ce_1e_16_dd_e4_dd;
        response[58] = 128'h3a_1c_df_d9_1a_34_c3_19_fd_3e_c0_db_01_23_05_f6;
        response[59] = 128'he6_0e_13_33_16_d2_0e_e9_eb_02_c0_16_3e_0a_ff_e5;
        response[60] = 128'h26_15_e5_14_dc_3b_1e_f6_2f_cd_d3_10_2f_f3_f0_f0;
        response[61] = 128'h13_f8_09_02_cf_c6_f0_07_ff_fb_27_3e_c8_ec_06_e0;
        response[62] = 128'h30_f0_00_3f_ff_0a_11_18_f4_ea_31_dc_df_c5_28_3e;
        response[63] = 128'h18_1d_11_20_26_37_ce_2e_dc_18_da_27_da_0e_13_c4;
        response[64] = 128'h33_21_0e_d2_34_0f_0c_08_07_f9_3b_2d_23_3a_19_c5;
        response[65] = 128'h03_37_82_fd_7f_80_7f_7f_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_restore */
