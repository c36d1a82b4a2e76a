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
            $display("PASS: 1060 analysis and 1082 synthesis words are as expected");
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
    localparam BANDS = 2;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 2;
    localparam FRAMES = 530;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2432;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:66];
    reg [ROW_WORDS*32-1:0] response [0:66];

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

    function [31:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 32 +: 32] = n < 0 ? 32'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 32 +: 32];
        end
    endfunction

    reg  [7:0]    s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    wire [31:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire          m_axis_tlast;
    wire [0:0]    m_axis_tuser;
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
    task compare(input [31:0] expected);
        integer field, n;
        if (m_axis_tdata !== expected) begin
            n = 0;
            for (field = 1; field >= 0; field = field - 1)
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
                if (m_axis_tlast !== (beats == FRAME_BEATS - 1)) reject(0, "m_axis_tlast is wrong");
                if ({31'd0, m_axis_tuser} !== beats * LANES / CHANNELS) reject(0, "m_axis_tuser is wrong");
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
        stimulus[64] = 128'hf5_7f_25_3d_de_f3_a8_50_52_3d_fe_c6_59_80_59_5f;
        stimulus[65] = 128'h5e_25_44_3f_3d_d4_da_1e_2d_0f_65_a8_75_83_5e_7e;
        stimulus[66] = 128'h9a_8c_d1_0d_00_00_00_00_00_00_00_00_00_00_00_00;
        response[0] = 512'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0002_0001_0001_0002_0005_0003_0006_0007;
        response[1] = 512'hfffe_0009_ffff_fff7_fff6_fffd_0005_0004_0001_000a_0007_ffef_ffe0_0011_0016_ffff_0026_0077_0059_ffef_0073_ffdf_0019_00be_0006_fff7_ff41_ffd5_ffee_ffc9_0053_ff8d;
        response[2] = 512'hffb0_0039_001c_0036_0002_0071_0025_ffff_0003_0070_ffff_0045_007a_00da_0027_0002_00a0_ffef_ffaf_008f_fffd_0087_ff80_ff60_00aa_0026_0046_0037_ffff_0053_ff67_ff9f;
        response[3] = 512'h0062_008b_00c3_ffd3_0077_003a_ff7d_009e_000f_0076_ffe6_ff69_0090_0098_ffea_004c_008e_0060_ff9d_ff97_00bf_fff6_001e_0026_0029_ffbe_ff78_ffeb_fff7_ffda_0018_ffd4;
        response[4] = 512'hffee_0031_ff55_0033_0025_002e_ff70_ff3b_ffe9_0037_0047_ff49_006a_0095_008d_ffc6_00a6_ff5e_0061_004d_ff15_ffd6_0025_0023_0073_00e5_0021_0044_00a7_ff7c_ffe6_0066;
        response[5] = 512'hffe6_ff4e_ffa1_fff0_ff39_ff95_0004_003b_ffca_0080_ff43_ffc5_ffcd_ffdb_0066_ff88_002f_0089_ffb2_0036_002b_ffa1_000d_ffb0_ffc6_0054_0024_ffde_0052_ffc4_0004_0071;
        response[6] = 512'hffc6_ffe3_ff1d_ffc6_ffc2_0032_0010_ff29_004a_0078_00b5_fff0_0035_ff9d_ffdd_00e8_ffad_0059_ff31_ff7f_0043_fffe_0052_ffde_ffbf_005c_ffaf_0027_0052_007a_ff89_000a;
        response[7] = 512'h005d_0036_ff75_ff68_002d_fff2_0049_ffd9_ffeb_0063_ff6c_ffe6_002d_0098_ffde_ff62_00cc_0093_004d_ffbd_0069_ff9d_fff3_0039_fff3_008c_fff6_ff9d_0096_ffc5_0034_007e;
        response[8] = 512'hff7e_004c_ff8f_ffce_006c_00bb_0011_000d_005c_0037_ff9e_ffc2_0018_003a_0079_ffb4_0023_00ad_0008_0056_00be_0095_fffb_ffeb_00a8_ffeb_0010_005c_0094_ffde_ff67_fff9;
        response[9] = 512'h002b_ff1b_ffe0_ffc7_ff89_ffdd_ffb8_ffdc_002d_ffb6_ff9e_ffd7_ffbd_ffaf_ffe3_ff5b_ffe6_ff7b_006c_fff4_ff1f_ff80_0006_0022_ff23_005a_000d_0033_ffb4_0082_ff75_0025;
        response[10] = 512'h0028_00ce_ffec_ff6f_009a_0023_000b_002f_004f_0043_ffa9_ffae_00a8_ffa6_fff6_fff8_ffe7_ff75_ff9e_ff4c_ffc0_ffdb_00df_ffce_ffd4_ffcd_ffeb_0092_ff61_0046_0035_0028;
        response[11] = 512'h008a_0077_ff5d_0082_ffc3_ff84_ff87_ff71_ffc8_00ae_ffd5_ffd6_00a6_0002_ffab_ff71_0016_ffd4_00c2_ff89_0048_ff88_003e_00cd_ff57_ffcd_ff5b_002e_0028_0060_ff7c_ff6b;
        response[12] = 512'hffd1_ffae_00a1_ff88_ffd6_004d_fffd_0051_ffd3_0037_0051_ffa3_0066_0055_007c_0054_000a_fff0_003a_0039_0070_006a_001d_0060_008e_ff3b_ffe3_004e_ff80_ff63_ffd0_0008;
        response[13] = 512'hffa5_ffb4_ffea_0011_ff63_0019_ffd5_fff5_0039_008f_001c_ffcd_0044_ff72_002d_004f_ff81_ffed_ff5d_0007_ffed_fffc_0005_ff45_ff94_000c_0081_002a_0042_00ac_ffc4_006a;
        response[14] = 512'h007f_ff9e_ff85_0014_ffa7_ffd5_ff98_ffb8_ffca_fffa_ffa8_ffe3_ff87_007d_ff5f_ff6c_0072_00d3_004b_ff6d_00a2_0006_0014_002a_0040_0029_ffa9_ffdc_0070_ffde_ffc7_ffd6;
        response[15] = 512'hfffa_ff96_ffa3_ff7f_ffd2_004b_0083_ff9b_0077_ff98_0000_004d_ff05_ffd4_0069_ffe8_0055_00cc_ffa7_008a_0002_ffd8_001c_ff43_002b_0096_00a9_0056_00bd_ffd6_fff5_002c;
        response[16] = 512'hffd9_ff64_0060_0012_ff90_0028_005e_0028_001a_0024_0059_00a5_ffeb_ffff_ffbf_0062_ffc4_0021_000f_0031_002b_0098_ff7c_0077_009e_fffd_ff5a_ffa0_0013_ffca_ffc0_ff98;
        response[17] = 512'h0078_ffc6_ffda_ff94_ffa2_ff25_0020_0023_ff86_0029_ff43_ffbe_ffa5_ffe5_005f_ffba_ffd0_007f_ff32_002d_ffe7_0059_ffdf_feff_0056_0085_0036_ffd5_001b_0031_0059_ffa9;
        response[18] = 512'h009b_0075_005b_000a_0067_ff84_0071_004c_ffb1_ffd7_ffe3_00a9_fff6_00a0_ff6b_0011_00c9_ffe7_ffda_ffce_ffb9_ff2b_ffe9_002f_ff75_0081_ff5c_ffe9_0053_0021_ffe8_ff3c;
        response[19] = 512'hffc8_0047_00a1_ffe8_00ff_0030_ff83_0012_ff91_ff45_009f_ff37_0006_0086_00c5_0085_0019_ff99_0031_00b7_ffcc_ffe6_ff61_0020_ff55_0003_00a0_0005_003c_00b5_ff3e_00ed;
        response[20] = 512'hffff_0049_ffb1_ff56_00d9_004d_ffa0_0055_0022_ff62_ff6a_ff5e_ffbc_0001_ffae_ffa7_000f_003e_0022_fef3_001b_ffc6_00b3_0088_ffdc_0060_ff44_0012_0024_ffc4_ffc8_ffe1;
        response[21] = 512'hffd5_008e_ffa5_ff6d_0070_ff86_0040_0035_ff6a_0048_ff2d_fff5_00a5_000e_ffa0_ffad_ffaf_ffa8_ffcb_ff7e_0000_0058_ffaa_ffff_0044_fff6_ff6e_ff58_ffd0_ffb0_0016_ff65;
        response[22] = 512'hffb7_0078_005d_ff90_0071_000a_0058_002f_ff90_fff4_000b_000b_0057_00b4_0049_0010_0069_ffaa_ffd9_006f_ffeb_0034_ffe9_ffa8_0056_ff8a_002a_008a_ff88_0031_ff7c_ffba;
        response[23] = 512'h0042_000f_007f_0009_ffba_0028_ffa6_0060_0015_0072_ffad_ffbc_ffdd_0074_003e_ff9d_0049_00c5_0058_003b_0066_00ab_ffe6_0022_0099_00b5_0000_ffef_00d1_0075_0016_0042;
        response[24] = 512'h00ed_003c_ff87_fffd_007e_ff74_0025_ffb2_ffe4_ffe2_001f_006b_0007_0000_ff15_0018_ffcd_005d_0000_ff0a_006f_0052_0053_0054_0031_0011_ffa2_ffbe_002c_ffc8_0076_0007;
        response[25] = 512'hffb0_ffef_ff74_0093_0003_007e_ff78_ff7c_004b_000e_ffcd_ffe5_0055_0008_ff79_ff95_fff5_ff5f_001d_ff9e_ff38_0094_ffc5_ffc8_0113_0090_002c_ff9b_0000_ff09_0001_003f;
        response[26] = 512'hff81_005d_ffa4_ff76_0033_ffde_00b2_0032_ffd4_0006_ff37_0056_ffce_0002_0035_ff96_0040_005e_ff71_0095_0050_ffb1_ff45_ff33_ffb8_ff9f_0073_ff95_ff94_0013_ff95_0040;
        response[27] = 512'h0014_0090_ffca_ff11_0053_ffc4_00dc_ffd9_ffb6_0025_0022_0068_0066_0087_fff5_000f_0064_ff6d_001f_ffe9_ff79_ffe3_005d_0046_0025_0035_ffaf_0049_ff82_ffc7_003d_ffe9;
        response[28] = 512'h0020_00d8_0000_0088_006f_ffc6_ff50_003b_ffd8_007e_ffa9_ff6a_00e7_ffef_fff6_0010_0007_ff53_ff85_ff68_ff72_ffdd_0082_ffb5_fff8_0043_ffc1_0012_fff2_001a_0058_ff9a;
        response[29] = 512'h0035_002f_0064_0011_ffc6_ffe1_007b_0086_0040_0075_ff73_0089_0042_ff87_ff96_ff7d_ffdb_ffe0_0099_ff94_ffed_ffb5_0053_00d6_001a_001d_ff2a_ffe7_002f_ff2e_0089_ff97;
        response[30] = 512'hff63_ff9f_ffe4_0073_ffcc_fffa_ffcb_ffbe_ffb0_ff47_002e_ffdc_fef7_001e_0059_0016_000c_007e_fff1_005f_ff9e_004c_fffa_0008_00ad_00ae_ffd4_0001_002f_ff54_0002_fffe;
        response[31] = 512'hffb3_0053_ffa8_ffcc_0022_0035_0052_ffb6_0074_004c_0017_0026_0044_ff9f_fffb_0065_000f_ffbe_ff21_ffde_ff87_ff9b_0053_ff9e_ffe2_0052_ff67_0077_001a_ffd9_ff66_ff66;
        response[32] = 512'h0013_ffc7_ff90_ffb1_ffc8_ff9a_ffb9_ff28_ffbc_ffd2_0053_ffa9_ffed_fffd_fff2_fff3_001e_ff54_0010_ffdb_ff23_ff88_ffcd_003c_ffd2_0018_ff4f_ff94_ff6f_ff75_006e_ff83;
        response[33] = 512'hffa6_008b_0003_0044_0047_ffcc_ffbe_0000_ffc4_ffdf_ffa6_ffb3_fff7_ffb4_fff7_ffaa_ff93_ffd4_002b_ff94_ffc2_0010_0090_0062_fff7_0007_ff69_00bf_ffce_fffc_ff02_ffad;
        response[34] = 512'h001e_0040_ffa6_ff3f_005b_ff8a_ffef_ffa4_ff79_ffad_0005_ffa0_001b_005a_fffa_ffd3_0053_ff84_000f_ff96_ff7d_ff84_0081_ffa5_ff73_002e_0097_0021_0002_0014_008f_0033;
        response[35] = 512'hff97_0024_00ac_00dd_0068_008f_ff7e_00a8_0039_ffa6_0009_001b_0048_ffcd_ffa5_0040_ff78_ff01_ffe1_ffec_ff2a_00e5_ffcf_ffd5_00de_0042_fffc_ffd6_0020_ffd0_0038_ff72;
        response[36] = 512'h002a_ffbd_009e_002b_ffb9_ffda_0054_0032_0004_ffe6_002f_0070_ffd3_ffa5_002e_ffff_ff85_ffe0_0053_00c3_ffb2_0098_ff31_0041_0078_005f_0021_ff8d_0057_ffb7_ffef_003a;
        response[37] = 512'hffe7_ffe1_0026_ff87_ffcf_ffb1_0078_0085_ff87_0084_ff9c_0000_007e_007a_0028_fff4_004e_001d_ffcd_0008_006d_fff0_0026_ffda_0011_ffa5_0013_004b_ffe7_ffbb_ffd9_0016;
        response[38] = 512'hff80_fffc_ffb5_001a_002a_0086_ffaa_ff78_fff7_ffa8_0071_fffd_ffbc_00db_ffd4_ffc6_00ad_000a_00b9_001e_0020_0010_ffac_007b_0043_ffce_ffca_ffa7_ffdf_fffa_0056_ffe4;
        response[39] = 512'h004e_fffb_ffff_0071_0010_ff6f_ffa3_ffdb_ff7d_ffde_0042_001c_fff2_0010_ff64_004e_ffd0_000a_ffda_ff61_002e_ffb0_fff5_0011_ff3c_ffcf_ffe9_ff97_ffff_00da_002d_0009;
        response[40] = 512'h00d1_ffe1_ffad_ffc7_002a_ff53_0071_ff91_ffae_ff3f_002f_0077_ff6d_ffee_ffe6_ffe2_000a_ff95_002c_0034_ff4e_ff7a_ffff_fffb_ff7e_001a_ffc8_003a_ffd6_003d_fff3_ff56;
        response[41] = 512'h0006_ffa9_00c4_0059_ffcf_0023_ffb6_0055_0065_ff53_0002_0010_ff2d_ff44_ffe9_002c_ff84_0010_ff65_0028_ffbc_0041_ff70_ff5e_0051_fffb_0029_ff5c_ffb5_ff70_0081_ffe3;
        response[42] = 512'hff99_0010_0012_0051_ff8d_ffef_0001_0012_ffd5_00c7_fff0_002e_00ae_0024_ff72_0056_0002_ffb6_ff2f_ff56_ffd6_0029_0047_ff6e_005d_000f_000a_ffd5_ffa9_fff4_0059_fff2;
        response[43] = 512'h0071_0082_fffa_fffc_fff6_ff86_0045_0023_ffe5_00ac_ffc0_ffd5_0057_ffc5_0084_002d_001e_007c_ffab_0031_00b2_ff59_004f_000e_ff72_ff7d_ffbd_007e_ff9c_fff5_ff32_fff7;
        response[44] = 512'hffb0_0066_0003_ff27_0057_fff9_003b_003d_ffcc_0009_ffec_ffa8_0024_fffe_000e_005f_fff9_002a_ff7c_ff8f_0095_ffde_0078_ffbb_fffc_ff32_fff9_002f_ff5e_ff81_0017_000d;
        response[45] = 512'hff5d_0002_ff98_001e_ff85_0083_0016_ff4c_0038_0080_00bc_0053_0055_0034_ffe4_007d_0024_ffb4_ffcc_0039_ffd3_0033_ffa8_0006_0053_0005_ff49_fff1_0014_0020_ffcc_fee3;
        response[46] = 512'h006e_ff9b_00b4_002f_ffaa_ff94_ffad_0015_ff72_0034_002e_ffde_0034_006e_ffc7_fffb_0022_ffc8_002a_ffe0_0002_0033_ffd4_ffd5_0014_ffde_00b5_fff2_0012_0007_ffe6_00c8;
        response[47] = 512'h000b_ffb8_ff4f_ffa7_ffb8_ffd9_00b2_ff5b_ff81_0021_0094_00c1_0008_0119_ffbd_0046_00e3_ffd9_ffee_0029_ffa6_fff1_0011_ffc9_006e_0062_004a_0046_ffeb_ffc8_ffc6_0041;
        response[48] = 512'h0030_00a8_ffdc_000a_00da_ffc2_ff9b_ffe5_ffd3_ffb5_0043_ff63_0014_ffbe_00aa_005a_ff51_ffe6_ffb1_005b_0013_00d2_0017_ff64_006a_ffd6_00f0_002f_0006_007b_003f_008b;
        response[49] = 512'h00a5_ffc1_0057_0060_ffdf_ff80_fffb_008d_ffeb_ff9b_ffad_0013_ff32_ffbd_0030_ffc5_fff3_00e1_0053_0064_00da_ffa8_ffcc_0063_ff8f_ff6f_ffc2_0019_fffa_0007_ff97_ffe4;
        response[50] = 512'hffbc_ff7a_ffb4_ffa2_ffaa_0009_0013_ff93_ffac_ffb2_0013_0042_ffbb_00bb_ffc0_ffa5_0091_ffb1_0058_003d_ff84_ffc0_ff22_0027_ffdb_0050_ffaf_ff58_002d_0036_000c_ff7c;
        response[51] = 512'h003f_0000_0082_ffe8_fff3_ff9f_ffc0_0074_ff57_0076_ff92_ff8f_008f_00ae_007a_ffa5_0024_ffe4_006b_0083_0019_0080_ff4c_0078_004e_000e_ff82_ffaf_000d_0053_ffa6_ffa7;
        response[52] = 512'h0078_0077_0027_ff61_0065_ffec_0041_0077_0012_000a_ff23_0014_000a_001a_ffcf_ff3c_0028_0037_0026_ffa9_001e_002e_0045_0034_0084_002a_ff26_0050_003f_ffaa_ff87_ff21;
        response[53] = 512'h0028_ff6e_0042_ffbc_ff3e_ff60_ffcf_003a_ff7a_0062_ff5a_ffee_ffdf_001f_ffc3_ffd2_fffe_0051_ff32_ffe8_001a_003d_ff6f_ff31_001a_ffef_ffbe_ff4f_ffb8_0060_0026_ff4e;
        response[54] = 512'h00d3_0067_0012_ff92_ffff_ff73_00b8_ffa7_001b_005b_0091_0096_003a_ff94_ff98_00cb_ffe1_ffbd_ff44_ffa3_ff80_ff87_0026_0000_ffa8_0078_ff39_ffc7_0005_0007_0093_ffba;
        response[55] = 512'h0019_002f_ff4d_0082_fffe_fff3_ffb0_ff2d_002a_0008_000d_0019_ffda_ffbd_ff4b_ff8f_ffcf_0065_004a_ff5a_0099_ffd9_ffd8_0059_ffac_ff93_ff9f_ff7d_fffd_002d_0055_ffc2;
        response[56] = 512'hffe1_ffa0_ffeb_0096_ffcf_002f_ff14_ffad_ffdd_ffe0_0016_ff31_ffda_004e_0064_ffb1_ffcd_003a_008f_0028_0036_00d6_fff2_002b_00a6_0007_00a6_000d_ffe9_fff3_0001_00e0;
        response[57] = 512'h001c_0094_ff79_0022_006b_ffcf_ff7b_0023_ffd8_006c_ffad_ff66_00ba_003f_ffdd_0020_003f_000f_ff9f_ff5d_0073_ff97_0028_0021_ffcf_ffac_ff50_ff94_ffa4_ff9a_0079_ff93;
        response[58] = 512'hff77_0076_fffc_0068_0068_0056_ff5d_0045_001a_ffcb_ff13_ff50_ffec_002f_0035_ff0e_0055_ff95_0040_ffde_ff1e_0000_0076_0000_0094_0061_ffa4_006e_ff98_ffac_001d_ffe2;
        response[59] = 512'h0049_006e_ff34_006c_ffc7_ffcb_ff7e_ff5e_007e_003d_ff7a_ffbe_ffa6_ff43_002b_ff3d_ffd1_00a5_fff7_000c_003e_ffad_fff0_ffad_ff97_0040_fff1_ffed_0069_0082_fff8_ff99;
        response[60] = 512'h005f_ff9f_0083_fffb_ffd2_ffe2_000e_0082_ffe8_ffa3_ff52_0013_ff59_006f_000d_ff67_009e_0057_0048_002a_ffcb_ffe2_002f_0007_0054_0057_ffd1_0090_fff6_ffbc_ff77_ffc6;
        response[61] = 512'hfff4_0075_ffcc_ff69_0088_002c_00b9_ff8f_0031_ff61_003b_00b9_ff7b_0038_ffdc_ffbe_007c_000a_0051_004c_ffd1_ffc7_ffed_fff0_ffff_0029_0046_0050_0058_ff9f_ff9a_0022;
        response[62] = 512'hff78_ff5d_004a_fffc_ff91_0044_ffb8_0013_ffc3_0049_0044_0006_008d_0059_ff67_0037_ffdd_ff6b_001b_ff3d_ffbc_0050_00a9_0020_ffe7_0011_0024_00a4_0033_0080_ff51_fff2;
        response[63] = 512'h0050_0014_003d_ffa6_0065_000f_ffd3_fff9_fff4_fff5_0090_ffb2_0051_ffd3_0032_0083_ff2b_ffbf_0033_0038_fffc_0133_ff97_007b_007d_002f_ffac_ffce_0039_0087_fff7_0021;
        response[64] = 512'h00ca_0020_ff53_003c_0039_ffc6_ff51_ff77_0038_ffdf_ffc5_ff7d_fff1_ffee_ff97_ff7d_001b_0018_002d_ff04_ffc0_0003_0105_0018_0033_00a7_ffda_0056_0012_fff2_0096_fff4;
        response[65] = 512'h000c_008c_fffb_00b4_0045_0008_ffbc_fff3_ffdc_0074_003e_002c_0079_0080_ffa9_008d_0070_0057_ff7f_ffbd_00c6_0023_fff8_ffce_0025_ff7f_ffba_ffef_ffb4_008a_ffef_ff7b;
        response[66] = 512'h009c_0048_0034_ffde_0026_ffe9_0080_ff8f_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
    end
endmodule

// Feeds the synthesis core, and checks every beat that it gives.
module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 2;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 2;
    localparam FRAMES = 541;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2488;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*32-1:0] stimulus [0:67];
    reg [ROW_WORDS*8-1:0] response [0:67];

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

    function [31:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            input_beat[lane * 32 +: 32] = n < 0 ? 32'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 32 +: 32];
        end
    endfunction

    function [7:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 8 +: 8] = n < 0 ? 8'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 8 +: 8];
        end
    endfunction

    reg  [31:0]   s_axis_tdata;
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
        stimulus[0] = 512'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0001_0000_0000_0001_0003_0002_0003_0004;
        stimulus[1] = 512'hffff_0005_0000_fffc_fffb_ffff_0002_0003_0001_0005_0004_fff8_fff1_0008_000b_ffff_0012_003a_002d_fff7_0037_ffee_000c_0060_0003_fffb_ffa1_ffeb_fff6_ffe4_0029_ffc7;
        stimulus[2] = 512'hffd7_001c_000e_001c_0001_0038_0013_ffff_0000_0037_ffff_0021_003d_006d_0013_0001_0050_fff7_ffd8_0047_fffd_0043_ffc0_ffaf_0056_0012_0024_001c_fffe_0029_ffb5_ffd1;
        stimulus[3] = 512'h0030_0044_0061_ffe9_003b_001d_ffbf_004f_0008_003b_fff5_ffb5_0048_004c_fff5_0027_0047_0030_ffcd_ffcb_005f_fffa_000f_0013_0014_ffde_ffbb_fff5_fffa_ffee_000d_ffe9;
        stimulus[4] = 512'hfff5_0018_ffaa_001a_0013_0017_ffb9_ff9d_fff4_001a_0023_ffa3_0034_0049_0048_ffe2_0051_ffaf_0031_0026_ff8a_ffeb_0012_0011_0039_0072_0010_0022_0052_ffbe_fff3_0033;
        stimulus[5] = 512'hfff3_ffa7_ffcf_fff8_ff9d_ffca_0002_001e_ffe4_003f_ffa1_ffe2_ffe6_ffee_0033_ffc5_0018_0045_ffd9_001c_0016_ffcf_0006_ffd8_ffe3_002a_0012_ffee_0029_ffe3_0001_0039;
        stimulus[6] = 512'hffe3_fff3_ff8e_ffe3_ffe1_0019_0008_ff94_0025_003c_005b_fff9_001a_ffcd_ffee_0074_ffd6_002c_ff98_ffbf_0020_ffff_002a_ffef_ffde_002d_ffd8_0014_0028_003b_ffc5_0005;
        stimulus[7] = 512'h002e_001a_ffbb_ffb3_0016_fff8_0024_ffeb_fff5_0032_ffb6_fff3_0016_004b_ffee_ffb0_0065_0049_0026_ffe0_0034_ffcf_fffa_001d_fffb_0046_fffb_ffce_0049_ffe1_001a_003f;
        stimulus[8] = 512'hffbf_0025_ffc8_ffe8_0035_005d_0008_0006_002d_001b_ffd0_ffe1_000c_001e_003b_ffdb_0011_0056_0004_002a_005f_004a_fffe_fff5_0053_fff5_0008_002e_0049_ffee_ffb5_fffd;
        stimulus[9] = 512'h0015_ff8c_fff1_ffe2_ffc4_ffee_ffdc_fff0_0016_ffda_ffcf_ffec_ffde_ffd7_fff2_ffad_fff2_ffbd_0037_fffb_ff8e_ffbf_0004_0011_ff91_002d_0007_001a_ffd9_0040_ffba_0013;
        stimulus[10] = 512'h0012_0066_fff5_ffb7_004e_0010_0005_0018_0027_0020_ffd4_ffd6_0052_ffd3_fffb_fffc_fff3_ffba_ffcd_ffa5_ffdf_ffed_0070_ffe6_ffe9_ffe6_fff6_0048_ffb0_0023_001a_0015;
        stimulus[11] = 512'h0044_003b_ffae_0040_ffe1_ffc2_ffc4_ffb8_ffe3_0055_ffeb_ffeb_0051_0001_ffd6_ffb8_000a_ffe9_0061_ffc4_0022_ffc4_0020_0067_ffab_ffe7_ffad_0016_0014_0030_ffbf_ffb5;
        stimulus[12] = 512'hffe9_ffd7_0050_ffc4_ffea_0026_fffd_0028_ffe9_001c_0028_ffd2_0033_0029_003e_0029_0004_fff8_001f_001d_0037_0034_0010_0030_0047_ff9d_fff1_0027_ffc1_ffb1_ffe8_0003;
        stimulus[13] = 512'hffd1_ffd8_fff5_0008_ffb0_000c_ffeb_fffa_001d_0047_000e_ffe6_0021_ffb8_0018_0026_ffc1_fff7_ffaf_0004_fff6_fffe_0002_ffa2_ffc9_0007_0040_0015_0021_0057_ffe1_0035;
        stimulus[14] = 512'h003f_ffcf_ffc3_000a_ffd2_ffea_ffcd_ffdd_ffe4_fffd_ffd4_fff2_ffc3_003f_ffb0_ffb6_0038_0067_0027_ffb6_0050_0002_000b_0015_0020_0015_ffd3_ffee_0039_ffed_ffe5_ffeb;
        stimulus[15] = 512'hfffd_ffca_ffd1_ffc0_ffe8_0024_0042_ffcd_003c_ffca_0000_0028_ff81_ffea_0035_fff4_0028_0066_ffd3_0046_0000_ffec_000d_ffa1_0016_004c_0055_002a_005e_ffea_fffa_0016;
        stimulus[16] = 512'hffec_ffb2_0030_000a_ffc7_0015_0030_0013_000c_0011_002e_0052_fff6_fffe_ffe0_0030_ffe2_0010_0008_0019_0015_004c_ffbe_003b_004f_fffd_ffae_ffcf_0009_ffe4_ffe1_ffcd;
        stimulus[17] = 512'h003c_ffe3_ffee_ffcb_ffd0_ff92_0010_0012_ffc2_0015_ffa0_ffdf_ffd3_fff1_002f_ffde_ffe8_003d_ff99_0016_fff2_002c_fff0_ff80_002a_0043_001b_ffeb_000e_0018_002d_ffd4;
        stimulus[18] = 512'h004c_003a_002f_0004_0034_ffc2_0039_0027_ffd9_ffea_fff2_0054_fffa_004f_ffb5_0009_0065_fff3_ffec_ffe7_ffde_ff95_fff5_0017_ffba_0041_ffae_fff5_002b_0010_fff5_ff9f;
        stimulus[19] = 512'hffe4_0023_0051_fff4_007f_0017_ffc2_000a_ffc7_ffa1_0050_ff9d_0002_0042_0062_0042_000c_ffcc_0019_005d_ffe5_fff1_ffb1_0011_ffa9_0001_0050_0002_001d_0059_ff9f_0077;
        stimulus[20] = 512'h0000_0024_ffd9_ffaa_006d_0026_ffd0_002c_0010_ffb1_ffb5_ffae_ffdf_0001_ffd7_ffd3_0008_001e_0011_ff79_000d_ffe2_005a_0045_ffee_002e_ffa1_0008_0012_ffe2_ffe5_fff0;
        stimulus[21] = 512'hffe9_0048_ffd3_ffb6_0039_ffc4_0020_001a_ffb5_0024_ff97_fffc_0052_0006_ffd0_ffd9_ffd7_ffd4_ffe5_ffbf_0000_002b_ffd6_ffff_0021_fffa_ffb8_ffac_ffe7_ffd7_000c_ffb2;
        stimulus[22] = 512'hffda_003b_002d_ffc8_0038_0006_002c_0018_ffc6_fffa_0004_0006_002b_005a_0024_0008_0033_ffd3_ffec_0037_fff4_0019_fff6_ffd3_002a_ffc4_0015_0045_ffc4_0018_ffbe_ffdc;
        stimulus[23] = 512'h0021_0007_003f_0005_ffdc_0013_ffd3_002f_000b_0039_ffd7_ffde_ffee_003a_001f_ffcf_0024_0062_002c_001c_0033_0055_fff5_0012_004c_0058_0000_fff7_0068_003b_000b_0020;
        stimulus[24] = 512'h0076_001e_ffc4_fffe_003f_ffb9_0012_ffd8_fff2_ffef_000f_0034_0003_fffe_ff8b_000c_ffe6_002e_0000_ff85_0037_0029_0028_0029_0018_0008_ffd2_ffdf_0015_ffe2_003b_0003;
        stimulus[25] = 512'hffd6_fff8_ffba_004a_0001_0040_ffbb_ffbf_0026_0007_ffe6_fff3_002b_0004_ffbd_ffcb_fffa_ffaf_000f_ffce_ff9b_004a_ffe3_ffe4_0087_0048_0017_ffce_ffff_ff84_0001_001e;
        stimulus[26] = 512'hffc0_002f_ffd3_ffba_0018_ffee_005a_001a_ffe9_0002_ff9b_002a_ffe6_0000_001a_ffcc_0020_002f_ffb8_004a_0027_ffd8_ffa2_ff9a_ffdc_ffd0_003a_ffca_ffc8_0009_ffcb_001f;
        stimulus[27] = 512'h000a_0047_ffe6_ff89_0029_ffe2_006e_ffec_ffdb_0011_0012_0034_0032_0044_fffb_0007_0031_ffb6_0010_fff5_ffbc_fff0_002f_0023_0011_0019_ffd7_0025_ffbf_ffe2_001f_fff5;
        stimulus[28] = 512'h000f_006c_0001_0044_0038_ffe3_ffa8_001d_ffeb_003f_ffd5_ffb4_0074_fff7_fffb_0007_0002_ffa7_ffc3_ffb4_ffb9_ffef_0041_ffda_fffb_0021_ffe2_0008_fff7_000c_002d_ffcd;
        stimulus[29] = 512'h0019_0017_0033_000a_ffe2_fff1_003e_0043_001f_003a_ffba_0045_0020_ffc2_ffcb_ffbe_ffec_fff0_004c_ffc9_fff7_ffda_002b_006c_000d_000e_ff94_fff5_0017_ff96_0046_ffcd;
        stimulus[30] = 512'hffb2_ffd0_fff2_0039_ffe5_fffd_ffe6_ffdf_ffd7_ffa4_0017_ffed_ff7b_000e_002d_000b_0005_003f_fff9_002f_ffcf_0025_fffd_0004_0056_0057_ffe9_0001_0017_ffa9_0001_ffff;
        stimulus[31] = 512'hffd9_0029_ffd4_ffe6_0011_001a_002a_ffdb_003a_0026_000b_0013_0022_ffce_fffd_0033_0007_ffdf_ff90_ffef_ffc3_ffcc_0029_ffcf_fff0_0028_ffb4_003c_000d_ffed_ffb2_ffb3;
        stimulus[32] = 512'h000a_ffe3_ffc6_ffd8_ffe4_ffcc_ffdc_ff94_ffdd_ffe9_002a_ffd3_fff6_fffe_fff8_fff9_000f_ffa8_0009_ffed_ff90_ffc4_ffe7_0020_ffe9_000b_ffa8_ffca_ffb6_ffb9_0038_ffc3;
        stimulus[33] = 512'hffd1_0044_0000_0022_0021_ffe6_ffde_ffff_ffe1_ffee_ffd3_ffda_fffa_ffd9_fffb_ffd5_ffc9_ffe9_0015_ffc9_ffe0_0007_0049_0031_fffa_0002_ffb5_0060_ffe7_fffd_ff82_ffd7;
        stimulus[34] = 512'h000e_001f_ffd3_ffa0_002d_ffc4_fff8_ffd2_ffbd_ffd6_0002_ffcf_000c_002c_fffd_ffea_0028_ffc2_0008_ffca_ffbd_ffc1_0040_ffd3_ffb9_0017_004b_0010_0001_0009_0048_0019;
        stimulus[35] = 512'hffcb_0010_0056_006e_0033_0045_ffbf_0054_001c_ffd2_0005_000c_0024_ffe6_ffd3_001f_ffbd_ff80_fff0_fff7_ff94_0074_ffe6_ffea_0070_0020_ffff_ffec_000f_ffe8_001c_ffb9;
        stimulus[36] = 512'h0015_ffdf_004f_0015_ffdc_ffee_0029_001a_0003_fff3_0019_0039_ffe9_ffd2_0017_ffff_ffc2_ffef_0029_0062_ffd8_004c_ff99_001f_003b_002f_0010_ffc6_002b_ffdc_fff9_001c;
        stimulus[37] = 512'hfff4_fff0_0014_ffc4_ffe6_ffd8_003e_0042_ffc3_0042_ffcf_0000_003e_003b_0016_fffb_0026_000d_ffe7_0004_0037_fff8_0013_ffed_0008_ffd3_000a_0025_fff3_ffde_ffed_000b;
        stimulus[38] = 512'hffc0_ffff_ffda_000d_0015_0043_ffd5_ffbc_fffc_ffd3_0039_ffff_ffdd_006d_ffeb_ffe4_0055_0004_005c_0010_000e_0007_ffd7_003e_0021_ffe8_ffe6_ffd5_ffed_fffd_002a_fff2;
        stimulus[39] = 512'h0027_fffe_ffff_0039_0006_ffb6_ffd2_ffef_ffbc_fff0_0020_000e_fff9_0007_ffb3_0026_ffe7_0003_ffed_ffb2_0016_ffd7_fffa_0008_ff9f_ffe6_fff5_ffcc_ffff_006b_0017_0003;
        stimulus[40] = 512'h0069_fff0_ffd7_ffe4_0014_ffa8_0038_ffc9_ffd7_ffa0_0017_003b_ffb6_fff5_fff2_fff1_0003_ffca_0015_001b_ffa6_ffbd_0000_ffff_ffbe_000b_ffe3_001c_ffeb_001f_fffa_ffaa;
        stimulus[41] = 512'h0002_ffd4_0062_002c_ffe7_0012_ffd9_002a_0034_ffaa_0001_0008_ff96_ffa3_fff6_0017_ffc2_0008_ffb3_0016_ffdd_001e_ffb7_ffae_0028_fffc_0015_ffad_ffda_ffb8_0041_fff3;
        stimulus[42] = 512'hffcc_0007_0009_0028_ffc6_fff7_0000_0008_ffea_0062_fff8_0016_0055_0012_ffba_002a_0002_ffdb_ff97_ffac_ffeb_0014_0023_ffb7_002d_0007_0006_ffec_ffd3_fffb_002d_fff8;
        stimulus[43] = 512'h0038_0040_fffd_fffe_fffa_ffc2_0022_0011_fff2_0056_ffdf_ffe9_002c_ffe3_0043_0017_000e_003e_ffd6_0018_005a_ffac_0027_0007_ffb8_ffbe_ffdf_003e_ffce_fffa_ff99_fffc;
        stimulus[44] = 512'hffd7_0033_0002_ff93_002b_fffd_001d_001d_ffe6_0005_fff5_ffd3_0012_ffff_0007_002f_fffd_0014_ffbe_ffc7_004b_fff0_003b_ffde_fffe_ff97_fffb_0018_ffaf_ffc0_000c_0006;
        stimulus[45] = 512'hffae_0000_ffcc_000f_ffc2_0040_000b_ffa7_001c_0040_005e_002a_002a_001a_fff2_003f_0012_ffda_ffe5_001c_ffe9_0019_ffd4_0003_0029_0004_ffa4_fffa_0009_000e_ffe5_ff72;
        stimulus[46] = 512'h0036_ffce_0059_0017_ffd5_ffc9_ffd6_000a_ffb8_0019_0017_ffef_0018_0037_ffe3_fffe_0012_ffe5_0014_ffef_0002_001a_ffea_ffeb_0008_ffee_005a_fff9_0008_0002_fff2_0065;
        stimulus[47] = 512'h0005_ffdb_ffa7_ffd3_ffdc_ffeb_005a_ffae_ffc1_0010_004a_0060_0003_008b_ffdf_0023_0070_ffeb_fff6_0014_ffd2_fff9_0009_ffe5_0036_0030_0025_0024_fff5_ffe4_ffe4_0020;
        stimulus[48] = 512'h0019_0054_ffee_0006_006d_ffe0_ffcd_fff2_ffea_ffdb_0021_ffb0_000a_ffde_0055_002d_ffa8_fff3_ffd9_002e_0009_0067_000a_ffb3_0034_ffe9_0078_0017_0002_003d_0020_0047;
        stimulus[49] = 512'h0054_ffe1_002a_002f_fff0_ffbe_fffe_0047_fff5_ffcc_ffd7_000b_ff98_ffde_0018_ffe3_fffa_0071_0029_0032_006d_ffd4_ffe6_0032_ffc8_ffb6_ffe0_000c_fffc_0003_ffcb_fff2;
        stimulus[50] = 512'hffdd_ffbd_ffdb_ffd0_ffd4_0005_000a_ffc9_ffd7_ffd8_0009_0021_ffde_005c_ffdf_ffd2_0048_ffd8_002d_001d_ffc2_ffe1_ff92_0012_ffee_0027_ffd7_ffad_0016_001b_0005_ffbf;
        stimulus[51] = 512'h001d_ffff_0041_fff5_fff8_ffcf_ffe0_0039_ffa9_003a_ffca_ffc8_0048_0056_003c_ffd3_0011_fff2_0034_0041_000c_0040_ffa6_003c_0026_0007_ffc0_ffd7_0004_002a_ffd3_ffd3;
        stimulus[52] = 512'h003b_003a_0013_ffb0_0031_fff5_0020_003b_0009_0004_ff92_000a_0005_000d_ffe7_ff9e_0014_001b_0013_ffd4_000f_0017_0022_0019_0040_0014_ff95_0029_001f_ffd4_ffc3_ff91;
        stimulus[53] = 512'h0013_ffb5_0022_ffde_ff9e_ffaf_ffe8_001c_ffbc_0030_ffae_fff7_ffef_000e_ffe1_ffe9_fffe_0028_ff97_fff3_000c_001e_ffb8_ff98_000c_fff7_ffdf_ffa7_ffdc_002f_0013_ffa6;
        stimulus[54] = 512'h0068_0032_0009_ffc9_0000_ffb8_005b_ffd3_000d_002d_0049_004a_001c_ffcb_ffcb_0066_fff1_ffde_ffa3_ffd0_ffc0_ffc4_0013_0000_ffd3_003c_ff9c_ffe3_0002_0002_004a_ffdd;
        stimulus[55] = 512'h000b_0016_ffa8_0040_fffd_fff9_ffd8_ff97_0014_0004_0006_000b_ffeb_ffde_ffa5_ffc7_ffe6_0033_0025_ffae_004c_ffeb_ffec_002c_ffd6_ffc9_ffcf_ffc0_fffe_0017_002c_ffe1;
        stimulus[56] = 512'hfff0_ffd0_fff5_004a_ffe7_0018_ff8c_ffd8_ffee_fff0_000a_ff98_ffed_0025_0033_ffda_ffe6_001c_0047_0015_001a_006a_fff8_0015_0052_0003_0054_0007_fff3_fff9_0000_0070;
        stimulus[57] = 512'h000d_004a_ffbc_0011_0036_ffe8_ffbe_0011_ffeb_0035_ffd7_ffb2_005c_001f_ffef_0010_001e_0007_ffd0_ffaf_0038_ffca_0014_0010_ffe6_ffd6_ffa7_ffca_ffd1_ffcd_003d_ffc9;
        stimulus[58] = 512'hffbb_003a_ffff_0034_0034_002a_ffae_0022_000c_ffe4_ff8a_ffa7_fff7_0017_001c_ff86_002a_ffcb_0020_ffef_ff8e_0000_003b_0001_0049_0031_ffd4_0037_ffcd_ffd5_000e_fff1;
        stimulus[59] = 512'h0025_0035_ff9b_0036_ffe2_ffe5_ffc0_ffaf_003f_001d_ffbc_ffde_ffd2_ffa2_0016_ff9f_ffe8_0052_fffb_0006_001d_ffd5_fff9_ffd5_ffcb_0020_fff7_fff6_0034_0041_fffb_ffcc;
        stimulus[60] = 512'h0030_ffce_0041_fffe_ffe8_fff0_0007_0041_fff3_ffd1_ffa8_000b_ffad_0037_0007_ffb2_0050_002b_0025_0015_ffe5_fff1_0018_0003_002a_002b_ffe9_0049_fffa_ffde_ffbb_ffe2;
        stimulus[61] = 512'hfffb_003a_ffe6_ffb4_0043_0016_005d_ffc7_0017_ffb0_001d_005e_ffbc_001b_ffee_ffdf_003f_0004_0029_0026_ffe8_ffe1_fff6_fff7_ffff_0013_0022_0028_002b_ffcf_ffcc_0012;
        stimulus[62] = 512'hffbb_ffae_0024_fffd_ffc8_0022_ffdc_000a_ffe1_0025_0022_0002_0047_002d_ffb3_001b_ffed_ffb5_000e_ff9e_ffde_0028_0053_0010_fff3_0009_0011_0052_001a_0040_ffa7_fff9;
        stimulus[63] = 512'h0027_0008_001e_ffd3_0031_0007_ffea_fffd_fffa_fffa_0048_ffda_0028_ffea_0019_0042_ff95_ffdf_001b_001c_fffe_0099_ffcc_003d_003e_0016_ffd7_ffe7_001c_0044_fffa_0011;
        stimulus[64] = 512'h0065_000f_ffab_001f_001c_ffe2_ffa8_ffbd_001b_ffef_ffe3_ffc0_fff9_fff7_ffcb_ffbe_000c_000b_0017_ff83_ffdf_0001_0082_000b_001a_0053_ffef_002b_0008_fff8_004b_fff8;
        stimulus[65] = 512'h0005_0046_fffe_005a_0021_0003_ffde_fff8_ffed_003a_001f_0015_003c_0040_ffd4_0046_0036_002a_ffbf_ffde_0060_0012_fffd_ffe7_0012_ffbe_ffdd_fff7_ffdb_0045_fff7_ffbc;
        stimulus[66] = 512'h004e_0023_001b_ffef_0013_fff5_0040_ffc8_0026_009e_ff77_01e4_015f_feff_ff1e_ff07_ffd0_0022_001a_00a3_0083_00dd_012c_013b_0067_01e0_01fb_fe92_0006_0192_01c4_ff4d;
        stimulus[67] = 512'hffb7_00e5_0111_01f6_0106_ff11_013c_01e1_01e8_0043_0014_012a_00b1_ff6e_ff5f_ff2f_0134_ffd6_01ca_fe9f_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[2] = 128'h00_00_00_00_00_00_02_00_ff_01_fe_ff_00_ff_ff_01;
        response[3] = 128'h14_03_3e_ef_e1_2b_dd_e5_04_f9_13_04_1b_0f_2b_24;
        response[4] = 128'h38_0e_d1_3d_31_01_ea_35_1b_f6_3e_20_e3_20_38_29;
        response[5] = 128'h09_3c_24_03_ef_12_e5_e9_fb_28_d6_3a_e3_12_2a_1b;
        response[6] = 128'h38_c8_d5_de_35_29_30_f4_d2_e3_d0_d5_e7_3b_e7_e9;
        response[7] = 128'h20_2f_f8_f6_f3_03_25_f0_d5_28_c8_19_2c_ef_39_e4;
        response[8] = 128'hc3_3a_08_eb_01_12_0f_38_ed_35_fe_f0_fb_2f_f0_3c;
        response[9] = 128'h32_20_1d_f7_e8_20_36_e1_d6_18_20_27_0c_29_00_f5;
        response[10] = 128'h2f_21_31_2c_2f_05_04_2a_da_dd_cf_04_f3_12_c6_02;
        response[11] = 128'hf8_ca_d7_c1_ea_e9_06_2a_fd_39_36_14_f9_34_12_0b;
        response[12] = 128'hc0_09_ef_c7_1e_db_ec_ec_35_32_c2_ff_ee_36_0b_35;
        response[13] = 128'hf4_dd_35_c5_d1_0a_dc_3c_ea_d2_15_0a_f7_03_3b_f8;
        response[14] = 128'h19_f1_2c_16_18_e4_c6_df_e2_e3_e0_05_10_20_1d_d3;
        response[15] = 128'hd5_1d_d7_02_06_d8_31_2b_0c_06_c5_02_e7_05_ce_3d;
        response[16] = 128'h14_2f_3b_07_fb_26_03_14_d1_0a_eb_ff_2b_e2_c8_ca;
        response[17] = 128'h37_3a_e2_00_2c_07_35_0a_ec_c9_f8_e5_33_e3_0d_f9;
        response[18] = 128'hfb_ed_20_37_fd_34_dd_1b_f6_0a_e4_c2_ca_21_e6_d8;
        response[19] = 128'h02_3a_cf_2c_20_1d_0e_0e_33_14_29_c9_05_df_f9_41;
        response[20] = 128'h14_0f_e1_c8_d4_3b_f0_1a_06_fc_3a_3d_bf_c5_30_e5;
        response[21] = 128'h35_d2_e3_03_e5_c4_41_37_db_2a_32_33_cd_0e_ce_22;
        response[22] = 128'hdf_15_30_c3_fd_2c_f2_02_df_34_21_d5_d7_30_03_27;
        response[23] = 128'hcd_f5_f9_2b_e6_2e_d2_f7_f1_0d_38_ec_f0_f5_26_17;
        response[24] = 128'h28_fa_df_11_23_d9_ce_21_12_e1_06_09_f3_2a_f8_08;
        response[25] = 128'h37_12_31_29_27_2e_3d_24_25_40_f1_e7_02_e1_f2_2d;
        response[26] = 128'hc3_1a_3b_07_ff_21_07_cf_03_05_df_38_08_1a_f0_31;
        response[27] = 128'hde_d4_d6_2f_36_2a_05_ce_c0_24_25_cb_03_1d_da_ee;
        response[28] = 128'h29_31_ce_30_d3_cd_f9_17_dd_40_20_cc_13_f7_1f_2a;
        response[29] = 128'h0a_de_ed_d9_18_0d_e1_d6_2f_1c_19_1a_cb_39_2f_1c;
        response[30] = 128'hc9_00_d0_dc_0f_17_f5_ff_23_ee_1a_ce_24_32_df_17;
        response[31] = 128'he2_da_30_d6_f0_3f_e5_c0_ec_e4_e1_0e_e2_c3_db_db;
        response[32] = 128'h2a_06_fb_0d_2b_39_00_e1_dd_23_09_07_2b_0b_19_ef;
        response[33] = 128'hde_1d_c9_ce_10_23_d8_25_e2_1b_c1_0d_e6_ea_04_0c;
        response[34] = 128'hf4_d0_d0_e0_d7_2a_ce_c5_0c_11_0e_08_d7_11_e8_00;
        response[35] = 128'hdb_e8_18_cd_21_05_ca_36_d5_38_fb_fd_cb_f2_02_25;
        response[36] = 128'hfb_fa_d3_ca_04_e5_25_d3_2c_c8_39_2e_fd_f3_04_06;
        response[37] = 128'hc4_c1_d2_33_36_2e_ee_01_17_da_04_dd_18_ed_f2_d1;
        response[38] = 128'h0e_c3_fa_41_05_1f_19_05_de_f5_14_c1_f0_25_24_17;
        response[39] = 128'h16_1e_08_02_08_e6_ef_e9_e0_07_f1_34_06_d7_fb_39;
        response[40] = 128'h3d_e3_1d_13_ee_0f_f4_eb_29_04_e5_ef_e2_da_06_1c;
        response[41] = 128'hd0_12_09_f2_c3_f0_18_2c_25_2e_e5_d5_fa_c4_d6_f9;
        response[42] = 128'h06_db_d4_cf_ed_0a_e4_18_22_c2_0b_18_04_dd_c8_c2;
        response[43] = 128'hdf_14_ce_3b_f6_0f_f4_c5_03_ea_f4_e6_0d_1c_30_2c;
        response[44] = 128'hc2_2a_d8_0e_18_05_f3_ef_22_1d_06_d8_f8_2f_25_dc;
        response[45] = 128'h13_32_17_d3_e4_d4_d0_23_cc_1a_2d_fc_e9_04_1b_fc;
        response[46] = 128'he5_38_10_f8_fb_d4_ce_cb_e1_03_d8_15_40_f0_39_0a;
        response[47] = 128'h00_f3_eb_13_ff_3a_c4_2e_24_d1_ea_eb_dd_f7_17_24;
        response[48] = 128'h03_f7_fa_1b_0a_d2_2c_fc_d7_27_d4_cd_27_cb_25_42;
        response[49] = 128'h34_06_da_fc_2e_01_05_f6_08_35_1b_23_c9_f3_1c_bf;
        response[50] = 128'hee_fc_f4_36_3a_ca_2f_0c_34_e4_00_dd_e8_f5_c7_d6;
        response[51] = 128'h2b_1c_40_fb_cf_e9_e8_19_d0_fa_da_f9_04_e1_eb_34;
        response[52] = 128'h2f_da_d9_13_ce_2f_fb_1a_14_e9_0d_e4_c5_2f_25_13;
        response[53] = 128'h34_d3_12_32_ef_21_eb_34_05_21_32_e7_f4_30_d2_20;
        response[54] = 128'h04_08_1f_f6_1e_3e_c7_26_ec_d3_da_cc_d8_1d_f3_06;
        response[55] = 128'hf1_3b_d5_3f_e1_1a_df_26_2c_31_fc_c9_32_e1_29_f6;
        response[56] = 128'hc2_0f_d9_d3_e1_3b_ff_e0_1f_28_c8_1c_0d_00_d8_20;
        response[57] = 128'hdc_0f_38_07_c4_06_f5_f0_15_e1_d0_3c_cd_07_ff_f9;
        response[58] = 128'h1d_e7_29_33_36_de_24_e3_04_31_08_13_d2_2e_2d_27;
        response[59] = 128'he7_29_0f_ef_ce_18_d4_c6_09_fb_22_34_c7_39_ce_1e;
        response[60] = 128'h14_de_e2_da_39_1c_e3_dc_16_34_c4_1d_fe_39_c2_d9;
        response[61] = 128'h02_22_03_f5_e8_0f_12_34_17_d3_0c_e7_e8_05_c1_16;
        response[62] = 128'h3f_08_ff_e7_27_12_e5_13_da_3c_1d_f6_2f_cb_d2_10;
        response[63] = 128'h30_f5_f1_f2_0f_fb_0b_00_d1_c5_ee_08_02_fd_27_3e;
        response[64] = 128'hc8_ec_07_dc_2f_ed_ff_41_ff_0c_11_1a_f4_eb_2e_da;
        response[65] = 128'hdf_c4_26_40_16_1d_12_1d_28_36_d0_2a_dc_15_db_2a;
        response[66] = 128'hda_0d_16_c6_33_23_0d_d4_31_0d_08_0b_06_f9_3a_29;
        response[67] = 128'h02_41_13_18_fc_02_e3_14_46_2d_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_restore */
