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
            $display("PASS: 1072 analysis and 1100 synthesis words are as expected");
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
    localparam FRAMES = 536;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2416;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:66];
    reg [ROW_WORDS*16-1:0] response [0:66];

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
        stimulus[66] = 128'h9a_8c_d1_0d_5c_5e_51_3a_dc_de_0c_82_e6_c8_b3_67;
        response[0] = 256'hffff_ffff_ffff_ffff_fffe_0001_0000_ffff_0000_0001_ffff_0001_0000_ffff_fffe_fffd;
        response[1] = 256'h001a_fff2_fffa_000b_002b_ffdc_0016_0002_00e1_ffd7_ffbc_0173_ffde_ff97_ffaf_ff17;
        response[2] = 256'h007f_0056_00f8_fffb_00c6_008f_01bd_ffed_ffd5_0131_0100_feb2_0077_0059_008c_ff33;
        response[3] = 256'h0129_ff91_006d_013a_00dd_fed5_0134_00b1_00a9_ff36_ffe3_0040_ff6a_ffba_ffbc_ffab;
        response[4] = 256'h0066_005c_005e_fe71_007b_fead_012b_ff68_febb_0095_ff8e_0053_01b1_0074_fedb_00d7;
        response[5] = 256'hfe93_ffec_ff3e_0061_011d_ff95_ffc9_ff31_0112_006a_ff2f_ff4b_00a7_ffcc_ff92_00c4;
        response[6] = 256'hffc7_ff9f_0055_fe44_00f9_ffd7_ff35_01c8_00a0_fefb_0008_ffb5_00b6_0057_00ec_000f;
        response[7] = 256'h0069_fecf_fff3_ff99_00d3_ffd8_0112_febb_013a_ff6c_ff19_0073_0101_ff17_ff94_00da;
        response[8] = 256'h0088_ff9f_0182_000b_0076_ff8a_008a_ff72_014e_00b2_0111_ffeb_ffbb_00cb_ffa1_fff1;
        response[9] = 256'hfe20_ff97_ffca_ffb9_ff6c_ffa7_ff54_fea8_ff0f_ffc3_fef8_0030_00da_0073_0105_005f;
        response[10] = 256'h0195_fefb_0039_0074_006f_ff52_ff65_ffe7_fedc_fe8c_ffbb_ff80_ff86_0120_0076_004f;
        response[11] = 256'h00f1_010b_ff01_ff12_0184_ffc0_0007_fed4_ff9c_ff0f_ff0a_0176_ff85_0061_00bd_fec4;
        response[12] = 256'hff75_ff12_00a9_00b0_0072_ff3c_00b8_00b5_ffbe_007a_00ac_00c2_fe7c_009a_fec5_0019;
        response[13] = 256'hff81_0017_0032_fff4_011b_ff8f_fef0_00ae_ffe3_000a_000b_fe80_001a_0065_0147_00b7;
        response[14] = 256'hff1f_002a_ffb3_ff67_001b_ffca_00f9_fef3_01b3_fecf_fff8_0067_0027_ffae_ffcc_ffa3;
        response[15] = 256'hff19_feff_0097_ff13_ff20_0091_ffac_ffde_019c_00fc_ffa6_fea4_0133_00b4_ffa6_002a;
        response[16] = 256'hfec7_002b_0060_0034_0041_0145_fff9_00d1_0044_0086_012d_0101_0001_ff57_ff99_ff49;
        response[17] = 256'hff8b_ff03_fe59_0039_003e_ff5d_ffd5_ff67_0105_006d_00ab_fdfc_011e_ffaf_006e_ff41;
        response[18] = 256'h00cb_0008_fef8_0086_ff95_0163_0120_0020_ffd1_ffaf_fe69_006d_010c_ffbc_0053_fe8b;
        response[19] = 256'h00a8_ffdd_0050_fffb_fe6c_fe74_0117_00d8_ff2f_0159_ffa9_0059_0027_000e_015a_01ef;
        response[20] = 256'h0093_fec6_00a1_00b6_fede_feba_0005_ff4a_008f_fdc4_ff76_0112_00b2_001e_ff67_ffcb;
        response[21] = 256'h0122_fedc_ff09_007b_0089_0000_0014_ff39_ff51_ff1d_00a5_ffef_ffed_fea1_ff73_fed6;
        response[22] = 256'h00e7_fefb_0013_005e_ffca_001a_015f_0011_ff35_00f3_0061_ff51_ff25_0101_0056_ff65;
        response[23] = 256'h002f_fffd_005c_00b5_00f0_ff62_0100_ff3c_01a2_0069_014b_004a_0159_fff9_00dc_0079;
        response[24] = 256'h0060_fff5_fecf_ff54_ffdf_00c0_fff6_002f_00b3_fe23_00c5_00a5_fffc_ff79_ff9b_000b;
        response[25] = 256'hffdc_0117_00e6_ff04_0028_ffef_0004_ff09_fed3_ff48_0121_ff94_0119_ff0a_fe0b_009f;
        response[26] = 256'h009b_fedb_ffcc_0057_fffd_00c2_ffea_ff36_00c7_013c_ff4d_fe53_ff59_ff3a_0043_0070;
        response[27] = 256'h010d_fe15_ff98_ffbb_002c_00c5_00f2_0004_fee0_ffdb_ffc9_0077_006c_008c_ff8a_fff1;
        response[28] = 256'h01c8_010e_ff6f_0098_00f8_fef4_fffe_fff8_fe94_fecf_ffda_ff59_0096_0019_0024_ff27;
        response[29] = 256'h004f_0028_ffac_011b_00f5_011c_ff01_ff07_ffc3_ff42_ff77_01b4_0014_ffcd_fe67_ff2a;
        response[30] = 256'hff3b_00e9_fffa_ff5c_feae_ffc4_0050_001a_00f4_00ba_0092_0024_0168_ffff_fea9_000c;
        response[31] = 256'h00b4_ff97_006b_ff61_0080_0060_ff3d_00cd_ff58_ffc5_ff46_ff3e_00a6_0102_ffa6_fede;
        response[32] = 256'hff9d_ff7e_ff3e_fe4c_ffa1_ff58_ffe9_ffc8_fe8d_ffbd_ff0f_0083_0030_ff21_fee9_ff19;
        response[33] = 256'h011c_007f_ff87_000b_ffc6_ff7b_ff80_ff3c_ff9b_ff35_0016_00b8_0001_018e_ffe4_ff89;
        response[34] = 256'h008a_fe8d_ff23_ff4b_ff55_ff3f_00ba_ff83_ff05_ff12_ff0c_ff49_0064_002e_0020_0068;
        response[35] = 256'h003a_01c5_0100_0163_ff3a_0045_ffbe_0078_fe10_ffe3_01f2_ffc0_0095_ff9f_ff95_feff;
        response[36] = 256'hff71_0038_ffb2_0054_ffd7_00d3_ff31_ffef_ffd0_01a2_0120_008a_00d7_ff2a_ff80_0075;
        response[37] = 256'hffc4_feec_ff83_0107_0106_0001_00e8_0001_0029_0024_ffdc_ffaf_ff42_0075_ff8a_001a;
        response[38] = 256'hfffc_0040_0116_feec_ff63_0007_01b0_ff8f_0011_0033_0022_0101_ff84_ff4b_ffec_ffda;
        response[39] = 256'h000c_00d8_feb4_ffb9_ffcf_0036_0028_009e_0014_fecf_ff7f_0027_ff94_ff41_01c7_0026;
        response[40] = 256'hffac_ff8f_fe93_ff31_fe72_00d8_ffd3_ffb1_ff29_005f_ff01_000f_0034_0087_0082_feba;
        response[41] = 256'hff5e_00ce_0035_009f_fe8f_0015_fe9c_0066_0022_0054_0081_fec8_0013_fec0_fee5_ffba;
        response[42] = 256'h0026_0088_ffd9_0025_0176_006f_003b_00b2_ff67_fecf_006f_febf_0033_ff99_ffd9_ffdc;
        response[43] = 256'h0101_ffe3_ff01_005b_014d_ffbb_ff86_005c_00eb_006e_fe98_fffb_ff0e_0113_ffea_ffde;
        response[44] = 256'h00e2_fe60_0009_0082_fffb_ff5c_0004_00d6_0041_ff12_ffad_ff64_fe53_0048_ff0f_0004;
        response[45] = 256'h001c_0037_010e_feb2_00fb_00ac_005e_00fd_ff51_007f_007c_0013_000d_fff3_0034_fdd7;
        response[46] = 256'hff4a_003e_ff1c_0016_0064_ffc3_00e6_0003_ff8a_ffce_004c_ffa7_ffb2_ffd1_002f_0193;
        response[47] = 256'hff5c_ff31_ffc7_feb4_0051_0181_021d_0088_ffc0_0062_ffde_ff93_00cc_0080_ff8b_00a4;
        response[48] = 256'h0157_000e_ff7a_ffbe_ff58_feb8_ffa5_008e_ffd5_00c3_01ab_feca_ffa8_006a_00d5_0112;
        response[49] = 256'hff76_00b3_ff0e_011f_ff48_001b_ff7b_ffbd_01cf_00c7_ff43_00cf_fec8_0040_0035_ffb5;
        response[50] = 256'hfef7_ff53_002f_ff20_ff63_007d_0159_ff45_ff6c_007d_ff77_0062_00a7_fe9b_006f_fef5;
        response[51] = 256'h0002_ffb6_ff41_00e6_00e4_ff18_0157_ff2b_ffc2_011c_00e6_00f5_002e_ff5f_00b4_ff54;
        response[52] = 256'h00d6_feae_ffd7_00fb_0017_0018_0030_fe7b_0061_ff63_004b_006c_003c_00aa_ff41_fe36;
        response[53] = 256'hfee6_ff6d_fec3_006d_00af_ffd6_004c_ffae_0092_ffe3_007a_fe57_0001_feba_00d2_fe90;
        response[54] = 256'h00c2_ff17_feb0_ff46_0091_0114_ff05_0193_ff64_ff4d_ff3b_000f_00e0_ff9c_0025_ff6f;
        response[55] = 256'h006f_011a_ffc6_fe54_002b_002e_ff74_ff2a_00b2_fec5_ffc5_00a5_fef8_fefb_0048_ff71;
        response[56] = 256'hff45_011f_005f_ff54_ffcf_fe56_00b5_ff56_0086_0051_0189_0043_000b_000e_ffc1_01cd;
        response[57] = 256'h012c_0046_ffa1_0065_00e6_feda_0071_003d_0014_fecc_ff3d_0036_ff4f_ff0d_ff2f_ff24;
        response[58] = 256'h00df_00cb_00a0_008e_ff88_febf_0079_fe08_ff30_ffad_0007_0000_00a6_00c3_ff3a_ffdc;
        response[59] = 256'h00cb_00f4_ff8f_fec7_0090_ff77_fe97_fe6b_0149_0017_ff62_ff51_006c_fff5_00f8_ff12;
        response[60] = 256'hff18_fff6_ffda_00f3_ff3a_002e_00ea_fed4_00b9_0043_ffae_002c_00ab_010d_ff95_ff9c;
        response[61] = 256'h00d8_fede_0066_ff05_febf_017f_0061_ff70_000e_0090_ff7c_fff1_0049_00ab_ff3f_0037;
        response[62] = 256'hfed2_ffe7_008b_002c_0096_001a_00c9_0071_fec9_fe75_00ad_0030_0037_013f_00df_fff9;
        response[63] = 256'h0032_ff45_0015_ffef_ffec_ff35_ffba_00eb_ff82_0072_0264_0102_0051_ffc5_0103_005f;
        response[64] = 256'h003c_006b_ff7f_fef7_ffe2_fee3_ffe2_feec_002a_fdf1_0013_000f_0132_008f_ffca_ffde;
        response[65] = 256'h0129_0167_fff9_ffe9_00e6_006e_0116_011c_008c_ff86_005d_ff8a_feff_ffd4_0123_fee8;
        response[66] = 256'h00a7_ff94_ffd0_ff1b_0034_015b_01b6_00ea_009b_004c_00bf_001f_ff58_0089_0047_ffdf;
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
    localparam FRAMES = 550;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2272;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:68];
    reg [ROW_WORDS*8-1:0] response [0:68];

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
        stimulus[0] = 256'hffff_ffff_ffff_ffff_ffff_0000_0000_ffff_0000_0000_ffff_0000_0000_ffff_fffe_fffe;
        stimulus[1] = 256'h000c_fff9_fffc_0005_0016_ffef_000a_0002_006f_ffea_ffdd_00ba_ffee_ffcb_ffd8_ff8b;
        stimulus[2] = 256'h0040_002b_007c_fffd_0062_0046_00dd_fff6_ffea_0099_0080_ff59_003a_002d_0044_ff99;
        stimulus[3] = 256'h0093_ffc9_0037_009c_006e_ff69_0099_005a_0055_ff9b_fff0_0020_ffb4_ffdc_ffdd_ffd4;
        stimulus[4] = 256'h0031_002f_002f_ff39_003d_ff56_0095_ffb3_ff5d_0049_ffc8_002a_00d8_003b_ff6e_006d;
        stimulus[5] = 256'hff48_fff5_ffa0_0031_0090_ffcb_ffe4_ff99_008a_0035_ff97_ffa6_0052_ffe6_ffca_0062;
        stimulus[6] = 256'hffe3_ffcf_002b_ff21_007b_ffeb_ff99_00e3_004f_ff7d_0002_ffd9_005b_002c_0074_0007;
        stimulus[7] = 256'h0035_ff68_fffa_ffcb_006a_ffec_0088_ff5d_009d_ffb6_ff8c_0038_0080_ff8c_ffc8_006e;
        stimulus[8] = 256'h0044_ffcf_00c0_0007_0039_ffc5_0045_ffba_00a7_0058_0089_fff4_ffdd_0066_ffd0_fff9;
        stimulus[9] = 256'hff0f_ffcc_ffe5_ffde_ffb4_ffd5_ffa9_ff54_ff86_ffe2_ff7b_0018_006d_003a_0081_0031;
        stimulus[10] = 256'h00ca_ff7e_001c_003a_0035_ffaa_ffb2_fff4_ff6d_ff44_ffdd_ffbe_ffc2_008f_003c_0028;
        stimulus[11] = 256'h0079_0084_ff80_ff88_00c1_ffdf_0004_ff69_ffcd_ff87_ff85_00bc_ffc2_0030_005d_ff62;
        stimulus[12] = 256'hffba_ff89_0055_0058_0037_ff9e_005a_005a_ffde_003e_0055_0062_ff3d_004f_ff61_000d;
        stimulus[13] = 256'hffc0_000b_001a_fffb_008d_ffc8_ff77_0057_fff3_0006_0005_ff40_000d_0033_00a3_005a;
        stimulus[14] = 256'hff8f_0015_ffd9_ffb4_000f_ffe5_007c_ff7a_00d7_ff67_fffc_0033_0013_ffd7_ffe5_ffd0;
        stimulus[15] = 256'hff8b_ff81_004b_ff88_ff8f_0049_ffd6_ffef_00cd_0080_ffd3_ff51_009a_005a_ffd2_0016;
        stimulus[16] = 256'hff62_0015_0030_0018_001f_00a2_fffb_006a_0021_0044_0097_007f_0001_ffab_ffcc_ffa5;
        stimulus[17] = 256'hffc6_ff84_ff2c_001d_001e_ffae_ffe9_ffb3_0081_0036_0055_fefe_0090_ffd7_0035_ffa0;
        stimulus[18] = 256'h0064_0003_ff7c_0044_ffcb_00af_0091_0010_ffe7_ffd8_ff34_0037_0085_ffdf_0028_ff45;
        stimulus[19] = 256'h0053_ffef_0027_fffe_ff34_ff3c_008b_006d_ff96_00ae_ffd3_002e_0013_0006_00ad_00f6;
        stimulus[20] = 256'h004a_ff64_004f_005d_ff6f_ff5c_0003_ffa5_0045_fee1_ffba_008a_0059_000e_ffb2_ffe5;
        stimulus[21] = 256'h0092_ff6d_ff85_003d_0045_0001_0009_ff9c_ffa7_ff8d_0050_fff8_fff7_ff4e_ffb9_ff6b;
        stimulus[22] = 256'h0073_ff7c_000a_002f_ffe4_000e_00b0_0009_ff98_007a_002f_ffa9_ff92_0081_002b_ffb2;
        stimulus[23] = 256'h0016_fffe_002d_005a_0077_ffb2_007f_ff9e_00d1_0034_00a4_0025_00ab_fffd_006e_003c;
        stimulus[24] = 256'h0030_fffa_ff66_ffa9_ffee_005f_fffa_0017_0058_ff11_0062_0051_fffe_ffbd_ffcd_0006;
        stimulus[25] = 256'hffef_008b_0074_ff82_0014_fff7_0000_ff83_ff68_ffa3_0090_ffc9_008b_ff86_ff06_0050;
        stimulus[26] = 256'h004c_ff6e_ffe7_002d_fffe_0062_fff5_ff9a_0064_009d_ffa5_ff29_ffab_ff9e_0021_0038;
        stimulus[27] = 256'h0086_ff0c_ffcc_ffdc_0014_0063_0079_0002_ff6e_ffef_ffe2_003b_0035_0046_ffc5_fffa;
        stimulus[28] = 256'h00e5_0088_ffb7_004c_007b_ff7a_ffff_fffd_ff47_ff68_ffec_ffac_0048_000c_0011_ff94;
        stimulus[29] = 256'h0027_0014_ffd5_008f_0078_008e_ff7f_ff84_ffe3_ffa0_ffbb_00db_000a_ffe8_ff32_ff95;
        stimulus[30] = 256'hff9e_0074_fffb_ffad_ff57_ffe1_0028_000e_007a_005e_0046_0012_00b5_ffff_ff55_0004;
        stimulus[31] = 256'h005a_ffcc_0036_ffb1_003e_0030_ff9e_0067_ffac_ffe3_ffa1_ff9f_0051_0082_ffd4_ff70;
        stimulus[32] = 256'hffce_ffbe_ff9d_ff27_ffd1_ffab_fff5_ffe2_ff45_ffde_ff87_0042_0017_ff91_ff72_ff8d;
        stimulus[33] = 256'h008d_003f_ffc3_0005_ffe3_ffbe_ffbf_ff9d_ffcc_ff99_000a_005d_0000_00c9_fff3_ffc5;
        stimulus[34] = 256'h0044_ff45_ff90_ffa5_ffac_ffa0_005c_ffc3_ff81_ff88_ff84_ffa3_0033_0017_0010_0035;
        stimulus[35] = 256'h001b_00e4_007d_00b2_ff9c_0024_ffe0_003a_ff07_fff1_00f9_ffe0_004a_ffcf_ffca_ff7e;
        stimulus[36] = 256'hffb8_001c_ffd8_002a_ffec_0069_ff99_fff9_ffe6_00d0_008f_0047_006b_ff95_ffc0_003a;
        stimulus[37] = 256'hffe2_ff78_ffc0_0083_0081_0001_0073_0001_0013_0013_ffec_ffd7_ff9f_003a_ffc5_000d;
        stimulus[38] = 256'hfffe_0021_008a_ff77_ffb1_0003_00d7_ffc9_0008_0019_0010_0080_ffc3_ffa6_fff7_ffee;
        stimulus[39] = 256'h0006_006c_ff59_ffde_ffe8_001c_0014_0050_0008_ff69_ffc0_0013_ffc9_ffa0_00e1_0012;
        stimulus[40] = 256'hffd5_ffc7_ff48_ff98_ff39_006d_ffe8_ffd7_ff93_0030_ff81_0008_001a_0044_0040_ff5c;
        stimulus[41] = 256'hffaf_0067_001a_0050_ff48_000a_ff4d_0033_0010_002c_003f_ff64_0009_ff5f_ff72_ffdd;
        stimulus[42] = 256'h0011_0043_ffed_0011_00ba_0037_001f_005b_ffb4_ff69_0037_ff5f_0018_ffcc_ffed_ffed;
        stimulus[43] = 256'h0080_fff2_ff7f_002c_00a6_ffdc_ffc2_002e_0075_0035_ff4c_fffd_ff86_0089_fff6_ffef;
        stimulus[44] = 256'h0071_ff31_0006_0042_fffe_ffae_0001_006b_0020_ff8a_ffd7_ffb3_ff28_0024_ff87_0001;
        stimulus[45] = 256'h000d_001a_0086_ff5a_007c_0056_002e_0080_ffa8_003e_003d_0009_0008_fff9_0018_feed;
        stimulus[46] = 256'hffa4_001f_ff8c_000a_0031_ffe2_0073_0002_ffc6_ffe6_0025_ffd4_ffd9_ffe8_0017_00c8;
        stimulus[47] = 256'hffae_ff97_ffe2_ff5a_0027_00c1_010d_0045_ffdf_0030_ffef_ffca_0064_0041_ffc6_0052;
        stimulus[48] = 256'h00ab_0007_ffbd_ffde_ffab_ff5c_ffd3_0046_ffeb_0061_00d3_ff66_ffd3_0035_006a_0089;
        stimulus[49] = 256'hffbb_005a_ff85_0090_ffa4_000e_ffbe_ffe0_00e8_0062_ffa2_0068_ff62_0020_001a_ffdb;
        stimulus[50] = 256'hff7b_ffa9_0017_ff8f_ffb2_003f_00ac_ffa3_ffb5_003d_ffbc_0031_0052_ff4e_0035_ff7a;
        stimulus[51] = 256'h0000_ffdb_ffa0_0072_0070_ff8b_00ab_ff95_ffe0_008d_0073_007b_0016_ffae_005a_ffaa;
        stimulus[52] = 256'h006b_ff57_ffeb_007e_000c_000d_0018_ff3c_0030_ffb2_0024_0034_001d_0057_ffa0_ff1b;
        stimulus[53] = 256'hff72_ffb6_ff62_0036_0058_ffeb_0026_ffd8_0048_fff0_003d_ff2a_0000_ff5c_0067_ff49;
        stimulus[54] = 256'h0060_ff8a_ff58_ffa2_0048_0089_ff82_00c9_ffb1_ffa5_ff9d_0009_006f_ffcf_0010_ffb7;
        stimulus[55] = 256'h0037_008c_ffe3_ff2b_0015_0017_ffb9_ff96_005a_ff63_ffe0_0052_ff7c_ff7e_0024_ffb8;
        stimulus[56] = 256'hffa2_008f_002f_ffac_ffe8_ff2b_0059_ffac_0041_0028_00c3_0020_0006_0008_ffe1_00e7;
        stimulus[57] = 256'h0097_0023_ffcf_0034_0072_ff6c_0037_001f_000a_ff64_ff9f_001b_ffa7_ff88_ff98_ff92;
        stimulus[58] = 256'h0070_0066_004f_0045_ffc3_ff5f_003c_ff03_ff97_ffd6_0004_0001_0053_0062_ff9c_ffef;
        stimulus[59] = 256'h0065_007c_ffc7_ff65_0047_ffbb_ff4b_ff35_00a3_000d_ffb1_ffa7_0036_fffa_007c_ff88;
        stimulus[60] = 256'hff8b_fffc_ffeb_0079_ff9d_0018_0074_ff68_005d_0022_ffd5_0017_0056_0089_ffcb_ffcf;
        stimulus[61] = 256'h006c_ff6e_0032_ff83_ff5f_00c1_0032_ffb8_0004_0049_ffbc_fff9_0024_0055_ffa0_001b;
        stimulus[62] = 256'hff69_fff4_0045_0016_004c_000c_0065_0039_ff63_ff39_0057_0019_001b_009e_006f_fffb;
        stimulus[63] = 256'h0018_ffa3_000a_fff7_fff7_ff9b_ffdc_0075_ffc0_0039_0133_0081_0027_ffe3_0082_0031;
        stimulus[64] = 256'h001e_0036_ffbf_ff7c_fff0_ff73_fff1_ff78_0013_fefa_000a_0007_0099_0048_ffe4_ffee;
        stimulus[65] = 256'h0095_00b3_fffb_fff3_0073_0038_008b_008e_0044_ffc3_002e_ffc5_ff7e_ffeb_0092_ff75;
        stimulus[66] = 256'h0053_ffcb_ffe7_ff8e_001a_00ac_00d9_0074_004d_0025_005e_0012_ffad_0044_0022_ffef;
        stimulus[67] = 256'h0278_0099_0790_fddc_fbfd_057e_fc1f_fc79_0089_ff41_028f_0068_0377_020d_04ef_04b1;
        stimulus[68] = 256'h0782_019f_fa48_07ec_064a_001b_fd37_0710_0394_fedd_07d8_0444_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_ff_00_ff_ff;
        response[1] = 128'h00_00_00_00_00_00_00_00_ff_00_ff_ff_ff_ff_ff_ff;
        response[2] = 128'h00_00_ff_ff_fe_00_fe_ff_ff_fe_ff_ff_00_ff_ff_00;
        response[3] = 128'h13_03_3b_ee_de_2a_df_e2_03_f9_14_02_1a_10_25_24;
        response[4] = 128'h3b_0b_d1_3d_30_00_e7_36_1a_f5_3d_21_e0_1f_3c_25;
        response[5] = 128'h08_3c_23_01_ec_15_e4_ea_fa_24_d2_38_e4_11_29_1d;
        response[6] = 128'h3a_c6_d7_df_33_25_30_f1_d2_e3_cc_d3_e7_3d_eb_e7;
        response[7] = 128'h1b_2e_f3_f6_f6_03_25_f2_d4_25_c8_17_29_ed_37_e5;
        response[8] = 128'hc4_39_07_e9_ff_10_11_36_ec_36_f9_f4_ff_2d_ef_3b;
        response[9] = 128'h31_1f_1d_f4_e6_1e_36_e1_d2_16_21_23_0b_2a_00_f5;
        response[10] = 128'h30_1f_30_2d_30_06_05_2b_da_dd_ce_04_f0_0e_c0_ff;
        response[11] = 128'hf5_c8_d5_bf_ee_ea_08_2c_fc_39_37_15_f6_34_15_0d;
        response[12] = 128'hc2_08_ee_c2_1d_da_e6_ee_37_30_c3_fc_f1_38_0c_37;
        response[13] = 128'hf2_df_33_c7_cd_07_dd_3a_e9_d1_17_09_f8_04_3b_fa;
        response[14] = 128'h19_ee_2c_14_1a_e2_c6_df_e2_e4_da_02_0d_20_1c_d1;
        response[15] = 128'hd5_1d_dc_01_06_d8_2d_2a_0a_02_c3_05_eb_04_d0_3c;
        response[16] = 128'h11_34_3a_08_f7_23_06_14_d1_08_ea_fc_2b_e2_c5_cb;
        response[17] = 128'h36_3a_e1_fe_2e_06_33_07_eb_c8_fb_e6_31_df_0e_fa;
        response[18] = 128'hfb_ed_1e_38_fe_35_e0_1a_f1_0b_e2_c1_c7_21_e0_d7;
        response[19] = 128'h01_3a_d0_27_1e_1e_0f_12_36_10_29_c9_03_de_f9_3b;
        response[20] = 128'h16_10_de_ca_d0_3c_ef_1c_05_ff_38_39_bf_c1_2f_e7;
        response[21] = 128'h37_cd_e7_01_e5_c4_3c_37_dd_2a_31_35_ca_0d_cf_23;
        response[22] = 128'hdf_15_2c_bf_ff_2d_f1_fd_df_33_25_d4_d5_30_fe_2b;
        response[23] = 128'hcc_f4_f6_29_e4_2b_d2_f8_f0_0e_39_e9_f1_f7_26_14;
        response[24] = 128'h2a_f5_e1_12_22_d8_ca_20_11_e0_02_06_f0_26_fa_09;
        response[25] = 128'h36_16_33_26_2b_2f_39_24_26_3d_f2_ea_ff_e2_f2_2a;
        response[26] = 128'hc1_18_39_04_fe_20_0a_cf_00_06_de_37_0c_17_ea_33;
        response[27] = 128'hde_d2_d6_31_33_28_07_c8_c2_26_24_c8_05_1d_d9_ef;
        response[28] = 128'h25_2f_cc_30_d5_ce_f8_19_db_3f_22_cf_0e_f4_20_26;
        response[29] = 128'h0e_dd_ea_d6_1c_0a_e2_d9_2d_1c_18_15_c9_3c_2e_20;
        response[30] = 128'hc6_fe_d3_db_0d_18_f1_fd_25_ea_18_ce_25_32_e2_15;
        response[31] = 128'he3_dd_30_d5_eb_3f_e4_c1_e7_df_e1_0c_e4_c3_d8_dc;
        response[32] = 128'h28_03_f9_0e_2c_3a_02_e2_de_25_0b_07_28_0a_1a_ed;
        response[33] = 128'hde_1c_c7_ce_10_25_d7_24_e1_19_c1_0f_e5_e8_03_0d;
        response[34] = 128'hf4_cf_d1_dd_da_2a_cc_c6_0b_13_0e_04_d7_11_e9_00;
        response[35] = 128'hde_e6_18_cc_1e_04_ca_37_d5_39_f9_fe_c9_f5_fe_26;
        response[36] = 128'hf8_f9_d4_c6_08_e3_28_d2_2c_c5_39_2b_fc_f3_04_0c;
        response[37] = 128'hc3_c2_d0_36_32_32_ec_fb_17_d7_03_db_1b_ef_f3_d2;
        response[38] = 128'h0b_bf_fa_3e_04_1e_18_05_dc_f8_16_c4_f0_25_24_12;
        response[39] = 128'h15_1d_08_ff_05_e8_ed_ec_e1_03_ef_33_03_d5_fb_3a;
        response[40] = 128'h3d_e5_1d_13_f0_0d_f4_ea_2a_06_e4_eb_dd_d8_05_1d;
        response[41] = 128'hcf_12_0b_f2_c0_f2_1a_2e_25_2e_e5_d2_fa_c5_d2_f8;
        response[42] = 128'h07_db_d3_cf_ed_06_e5_16_21_c2_0b_17_02_dd_c9_c5;
        response[43] = 128'hde_10_cb_36_f7_10_f3_c3_01_eb_f6_e8_0b_1a_32_2a;
        response[44] = 128'hc1_27_d6_11_16_06_f2_f0_22_1e_05_d3_fc_2c_25_dc;
        response[45] = 128'h11_32_16_d3_e3_d1_cf_23_cc_19_2c_ff_e9_02_1c_fb;
        response[46] = 128'he2_39_0f_f5_fb_d3_cb_ca_e1_ff_da_12_3e_ef_37_0c;
        response[47] = 128'h01_f5_eb_15_ff_39_c5_2b_20_d3_e4_eb_df_f4_19_26;
        response[48] = 128'h01_f5_fa_16_06_d4_2c_fd_d8_25_d3_cc_26_c8_24_3e;
        response[49] = 128'h36_08_d7_ff_31_fe_07_f6_03_38_17_1e_c5_f3_1d_c2;
        response[50] = 128'hed_fc_f7_36_38_c6_2a_0a_38_e4_ff_de_ea_f3_c9_d3;
        response[51] = 128'h26_1e_3d_f8_ca_ea_e9_19_d3_f7_db_f9_00_df_e7_36;
        response[52] = 128'h33_d8_d8_12_cd_30_fb_1a_13_ea_0e_e1_c1_2f_24_14;
        response[53] = 128'h35_cf_14_31_ee_22_e9_35_05_1c_33_e5_f2_36_d3_20;
        response[54] = 128'h06_07_1e_f5_1d_3a_c5_25_ed_d2_db_c9_d6_1b_ef_09;
        response[55] = 128'hed_3a_d4_3e_e4_1d_e1_2a_2e_2d_fb_c9_30_de_2b_f1;
        response[56] = 128'hc1_0f_dc_cf_e0_38_fb_e2_1f_2b_c5_1c_0e_01_db_1f;
        response[57] = 128'hdd_0c_35_09_c0_05_f5_ed_11_e2_d0_3c_cd_04_fc_fb;
        response[58] = 128'h20_e5_29_31_35_de_25_e1_08_2f_0b_15_cf_31_29_23;
        response[59] = 128'he5_29_0f_ef_cd_17_d4_c7_07_fb_1f_33_c7_36_ce_1e;
        response[60] = 128'h15_db_e5_dd_39_1b_df_d8_1a_32_c3_19_fb_3d_c0_dc;
        response[61] = 128'h01_21_05_f6_e5_0d_13_32_15_d1_0e_e8_eb_00_be_15;
        response[62] = 128'h3e_0a_ff_e3_24_15_e5_14_db_3a_1e_f5_2e_cc_d3_10;
        response[63] = 128'h2e_f2_ef_ee_14_f8_09_02_ce_c6_f0_05_ff_fb_26_3d;
        response[64] = 128'hc7_eb_05_e0_31_f2_ff_3e_fe_09_0e_17_f3_ea_31_db;
        response[65] = 128'hde_c4_28_3b_18_1c_10_1f_26_37_cd_2f_db_17_da_26;
        response[66] = 128'hd9_0c_12_c3_32_1f_0d_d1_34_0e_0c_07_06_f8_3a_2e;
        response[67] = 128'hf7_3e_11_1b_ed_fa_d5_26_2d_1f_fd_e8_37_ba_23_28;
        response[68] = 128'h2a_0e_11_03_0c_f5_d5_83_d4_7f_7f_7f_00_00_00_00;
    end
endmodule
/* verilator lint_restore */
