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
            $display("PASS: 1106 analysis and 1150 synthesis words are as expected");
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
    localparam FRAMES = 553;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2872;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:69];
    reg [ROW_WORDS*16-1:0] response [0:69];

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
        stimulus[67] = 128'h73_c8_9c_a9_59_c2_75_0e_22_f0_33_75_ba_b6_26_c5;
        stimulus[68] = 128'h13_95_16_ed_01_77_d9_91_ce_bc_57_86_0e_1d_ca_74;
        stimulus[69] = 128'h74_cf_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[0] = 256'h0000_0000_0001_0000_0000_ffff_0001_0001_0000_ffff_0001_0001_0002_0000_0002_ffff;
        response[1] = 256'h0003_fffe_0002_0002_0008_0003_0003_0000_000e_0003_0004_fffd_000c_0002_0006_0004;
        response[2] = 256'h0018_0009_0011_0002_0022_0007_0016_0008_005b_0017_004b_ffb6_ffdd_ff74_0006_00ad;
        response[3] = 256'hfffb_fff8_008d_fff4_0060_ffc0_00cc_ffeb_0069_ff9b_0008_ffda_008c_0079_fffe_ff9f;
        response[4] = 256'h007d_00bb_005b_ff42_0021_001b_0086_0019_0065_ffd2_0008_0055_ffb2_ffb0_ffae_006c;
        response[5] = 256'hfff9_ffbc_0025_0057_0019_00d9_0068_0088_0014_fff3_ff0c_ffc5_00bc_ffe3_0011_ffad;
        response[6] = 256'hff49_ffbc_ff4b_0024_0062_ffc9_0025_00aa_005d_ffd9_001f_0029_ffe7_0037_0053_ffd1;
        response[7] = 256'hffbe_ff9f_0023_00af_007c_0092_001f_ff65_ffe4_ff94_0075_00a9_fff9_ffc4_00a4_ffe8;
        response[8] = 256'h0059_0017_0019_00a7_0029_ffd4_008c_0072_00ac_0089_0000_fff1_ffd5_0012_0064_002d;
        response[9] = 256'hff88_ffa1_00bc_0060_003e_ffcc_001d_0099_003d_ffc4_00b3_ffea_fffb_ffd9_ffe0_ffa7;
        response[10] = 256'hff56_003a_ff57_0021_0004_001f_ff85_0074_ffbd_0091_ff4c_ffe6_000a_fff4_008a_ff97;
        response[11] = 256'h00c0_0044_0088_0027_001c_ffe5_0027_0057_ff6f_002c_ffa6_00de_ffe2_ff85_ffd3_ffcf;
        response[12] = 256'h00b2_ff82_ffbd_0001_0013_007b_00af_002b_ff9f_00dc_ffe4_ffc3_ff4f_ff69_0068_0045;
        response[13] = 256'hffcf_00db_0010_ffdf_002b_0021_006f_001c_ffed_ffae_0031_ffcd_ffe3_ff95_ff0a_ffde;
        response[14] = 256'hffc0_fff9_ffc9_fff4_009a_0029_0002_fffe_ff98_ff7e_0035_007b_ffe3_0048_008b_ff7e;
        response[15] = 256'h0034_ffac_ff89_0010_0022_0032_001e_0021_00ed_00b9_0068_001e_ffef_ffd3_0019_004e;
        response[16] = 256'hffa6_0035_ffc9_00d9_003b_ffed_ff32_0026_00c4_ffb0_001f_003f_0032_0068_0050_ff99;
        response[17] = 256'hff59_001f_ffb9_ffe8_004a_ffb3_fff5_ff4a_0007_ffc6_0065_ff75_007a_ffd8_ffaf_005e;
        response[18] = 256'h0016_0053_ff3c_0047_ffcf_ffae_0008_00ab_004c_ff9c_0064_0088_0086_0098_0051_0035;
        response[19] = 256'h005c_0036_fffa_ffd7_ff60_ff8e_004f_ff84_0063_0048_ff56_fff8_ffbb_fff3_00bb_007b;
        response[20] = 256'hffd8_00b1_00bd_ff9d_ff28_00b8_0020_0027_0003_ff6f_ffb3_ff46_ffc7_0059_009d_ff11;
        response[21] = 256'h0056_0002_0086_0008_ffc0_0004_ff99_007a_0059_009c_ffe4_0069_000b_ff37_0018_002a;
        response[22] = 256'h000b_002b_0044_0069_ff86_ff77_00ae_0066_ff81_0060_0041_004d_002e_0034_ffde_00dc;
        response[23] = 256'h0000_0085_009a_004b_ffa2_ffba_00b0_0043_0024_ff99_ffe5_0017_001b_000e_ffb6_ffba;
        response[24] = 256'h006d_0091_fff7_ff92_007c_0008_0055_0068_00c2_0016_009a_ffa6_00ac_fff7_0077_ffda;
        response[25] = 256'h0056_ffb9_ffa5_003a_ff7f_ffff_fffa_ff71_fffc_009c_0072_005a_000d_ffa8_ffd9_0068;
        response[26] = 256'hffb2_ff5b_0040_000f_0046_0046_000b_000f_ffb0_0094_ffb8_001d_0122_0072_ff5c_000c;
        response[27] = 256'hffac_fff3_0047_009b_ffda_ff37_fffc_0074_004f_ffb4_0010_0011_ff8e_0102_fff1_ffd0;
        response[28] = 256'h0072_006e_0044_00d7_ffbb_ffa3_007c_ffe5_fffa_0004_ff56_0013_0054_ff98_ffb2_000d;
        response[29] = 256'h0082_ffbf_0052_ff79_ffe2_0028_008e_0068_ff5f_000a_ff70_00cc_0048_ffce_000a_0063;
        response[30] = 256'h0024_001c_ffc9_ffd6_0041_ff3c_fff0_000d_ff9d_00a4_ffd1_ffd8_fff8_ff3b_ffbf_00cb;
        response[31] = 256'hff37_ffbf_0003_0005_ffb1_003a_ff81_0020_00ae_ffb1_001f_ffce_00d7_ffda_ffcc_000c;
        response[32] = 256'hffba_ffd5_0058_006f_003a_ffde_ffd1_ffbc_ffa3_ff7a_ff73_009e_0006_ff9e_0017_0008;
        response[33] = 256'hffbe_0061_ffb2_007d_ffae_00bc_fff4_000f_ffbe_0036_ff25_ffe9_0028_ffed_ffa6_00bc;
        response[34] = 256'h0016_0003_0061_ffdd_ffae_001d_fffd_0065_ffb1_0067_0001_002c_0013_ff3d_000a_ffb3;
        response[35] = 256'h002c_00ac_001b_0091_ff57_006e_004b_005a_fffd_0060_ff5d_0094_ffda_0027_0050_ffe9;
        response[36] = 256'hffca_ffa7_0098_ff0d_ffe7_ffe0_ffe1_ffc9_ff46_fffe_ffe6_001f_0121_0033_ffb8_0057;
        response[37] = 256'hffea_0059_ffa3_ffba_0011_ffbd_ffae_ffbc_ffb9_ffcd_0039_ff16_00b7_0074_0003_ffe1;
        response[38] = 256'hffc1_0038_ffd5_0012_0006_ff70_00b8_002f_0028_ffbf_001b_001e_ffa6_ffeb_ffc0_ffd1;
        response[39] = 256'hffab_ffe5_007a_0022_ffe9_0073_002e_ffd1_00a0_0062_ffc9_ff54_fffd_0000_ff9e_0049;
        response[40] = 256'h0022_ffc1_ff8c_ffbb_ff78_0048_0014_ff8e_fff1_004b_fff4_003c_ff73_0011_007c_0056;
        response[41] = 256'h0089_ffd3_ff5a_009c_ff3c_ffea_ff7f_ffd8_fff7_0012_ff51_ffe7_ffe6_ffd8_0040_003e;
        response[42] = 256'h000d_0066_ffda_ff58_0009_fff5_fefd_ffd2_fff9_ffbf_0027_002b_007b_00bd_ff8f_0067;
        response[43] = 256'hffed_ffd1_fffd_ffcb_006e_ffe8_009b_ff9b_ffcd_fffe_ffec_00e0_0060_004a_ffb2_0035;
        response[44] = 256'h0083_fffb_ffc1_0007_000d_ffd4_0043_003a_fff5_ff8d_0013_002a_fefe_ff9f_ffe7_ffa9;
        response[45] = 256'h0013_00a4_0078_0050_ffc1_ffe7_0036_001d_fff3_ffb5_003e_00c8_ff53_ffc2_ff56_001c;
        response[46] = 256'hffcb_ffc0_005e_006b_0092_004d_0068_ff65_ffda_ffa1_ffed_ffe2_0046_ffe3_fffe_0094;
        response[47] = 256'h0002_00bc_ff7e_ff92_ffda_004e_0091_ffe3_000d_003c_ffec_fffc_0013_006e_fff9_ff84;
        response[48] = 256'hfff9_ffa5_ffb4_00e4_fff8_fff8_009a_ff4e_00be_ffe3_ff77_fffb_0079_002b_ffd0_ff81;
        response[49] = 256'h0045_fff7_0059_fff3_ff61_0089_ffe4_0057_ff8f_ff6d_008b_0036_003e_0070_ffe4_ff69;
        response[50] = 256'h003f_ffb6_ff59_ff6f_ffaf_ffa9_ff6e_0027_0079_ffe1_0087_ff75_ff22_ffb6_0010_ffed;
        response[51] = 256'hffb7_0032_ffd6_005b_fff1_000c_004b_ffda_0087_004b_ff7f_ff51_0047_0076_0055_0085;
        response[52] = 256'h0036_0071_ffcb_ffa3_fff3_ffea_00e6_00a7_001a_ffea_001c_ff31_005b_fff8_0007_004c;
        response[53] = 256'h007f_008c_0002_0024_fff2_ff55_0001_008e_002b_0068_0004_0020_0041_ff59_ffbf_005b;
        response[54] = 256'hffa3_00bb_ff2d_fff0_fffa_ffc9_004f_004f_003f_ffe9_0040_0086_0033_00bb_0005_00c2;
        response[55] = 256'h00bf_007e_ff94_0088_ffee_fff6_ffed_ff2c_ff91_ffbe_ff94_0083_000b_ffc4_0051_00ba;
        response[56] = 256'h0026_ff7a_001b_0040_fffd_0083_fffa_ffd1_ffef_00d9_0084_fffa_ff6f_0006_001d_00aa;
        response[57] = 256'hffd9_ffd1_0009_ffb2_0010_00e2_0026_008d_0045_003a_0085_ffa3_008f_0037_ff9f_ff67;
        response[58] = 256'h0059_ff63_0031_ffce_ffef_0026_007a_0054_0003_0006_ffd8_0083_ff8c_ffb7_ff96_00d9;
        response[59] = 256'hffe8_ffb2_0097_ffad_fff2_ffe7_fff2_0128_001d_0061_ff63_0040_00b5_ff7d_ff96_001e;
        response[60] = 256'h0058_ff89_ffde_0030_0059_005d_ff90_00ba_0012_004c_0059_002c_ffb4_0033_00ac_003a;
        response[61] = 256'hffeb_0068_ffa7_ffc0_ffda_ff92_ffce_0080_00cb_004e_ffc2_ffe6_0040_ffb8_fff6_ffca;
        response[62] = 256'h000b_0078_006f_00b8_ffa8_ffc4_ffa0_ffa4_0065_004b_ffb5_ffad_fff7_0028_0015_ff71;
        response[63] = 256'hff43_0052_0001_ffbc_003f_0042_00a1_ff8a_ffbb_0078_ffee_0064_0055_ff95_0057_ff68;
        response[64] = 256'h0054_0076_001e_fff3_ffe5_005f_0016_ffcb_ff82_ffac_00a2_ff86_00d0_ffbc_0022_000e;
        response[65] = 256'h0096_ff96_ffc5_001c_0005_00a1_ffd8_0061_0032_00cf_ffe4_00b1_0085_ff76_0025_002d;
        response[66] = 256'h0037_ff8d_0060_ffa4_fffb_0022_00c6_ff7c_004d_ffd6_006b_0065_ffa5_000d_fff3_0069;
        response[67] = 256'h009e_006d_0001_0055_ffca_0017_008c_ff25_0099_fff7_0032_ffce_fff9_0007_ffaa_ffbf;
        response[68] = 256'h0047_005c_0025_fffd_ffb1_ff85_005a_feb0_ff87_0037_ff8e_fff6_00e4_ffe6_0050_ffcf;
        response[69] = 256'hff9e_0021_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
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
    localparam FRAMES = 575;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2416;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:71];
    reg [ROW_WORDS*8-1:0] response [0:71];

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
        stimulus[0] = 256'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0001_0000_0001_0000;
        stimulus[1] = 256'h0001_ffff_0001_0001_0004_0001_0002_0000_0007_0002_0002_fffe_0006_0001_0003_0002;
        stimulus[2] = 256'h000b_0005_0008_0001_0010_0003_000b_0004_002c_000c_0024_ffdb_ffee_ffba_0001_0057;
        stimulus[3] = 256'hfffd_fffc_0046_fffa_0030_ffe0_0065_fff6_0033_ffcd_0003_ffed_0046_003d_ffff_ffcf;
        stimulus[4] = 256'h003e_005d_002d_ffa1_0011_000f_0043_000d_0033_ffe9_0003_002b_ffd9_ffd8_ffd6_0036;
        stimulus[5] = 256'hfffc_ffde_0012_002c_000c_006d_0033_0044_0009_fffa_ff87_ffe2_005e_fff2_0009_ffd6;
        stimulus[6] = 256'hffa4_ffde_ffa5_0012_0031_ffe5_0012_0056_002e_ffec_0010_0014_fff4_001b_0029_ffe8;
        stimulus[7] = 256'hffdf_ffcf_0012_0058_003e_0048_000d_ffb3_fff2_ffca_003a_0055_fffd_ffe1_0051_fff4;
        stimulus[8] = 256'h002c_000c_000c_0054_0014_ffea_0044_0039_0055_0045_0000_fff9_ffea_0009_0030_0017;
        stimulus[9] = 256'hffc4_ffd1_005e_0030_001f_ffe5_000e_004d_001e_ffe1_0059_fff5_fffd_ffee_fff0_ffd3;
        stimulus[10] = 256'hffaa_001d_ffaa_0010_0001_0010_ffc2_003a_ffdd_0048_ffa4_fff2_0004_fffa_0044_ffcb;
        stimulus[11] = 256'h005f_0022_0044_0013_000d_fff2_0014_002c_ffb7_0016_ffd3_006f_fff0_ffc4_ffe8_ffe8;
        stimulus[12] = 256'h0058_ffc1_ffde_0001_0009_003e_0057_0016_ffcf_006e_fff2_ffe2_ffa6_ffb4_0033_0023;
        stimulus[13] = 256'hffe7_006d_0009_ffef_0016_0010_0037_000d_fff5_ffd8_0019_ffe7_fff0_ffcb_ff84_ffef;
        stimulus[14] = 256'hffdf_fffd_ffe4_fffa_004d_0014_0000_ffff_ffcc_ffc0_001a_003e_fff1_0023_0045_ffbf;
        stimulus[15] = 256'h001a_ffd6_ffc3_0008_0011_0018_000f_0010_0075_005d_0033_000f_fff7_ffe8_000c_0028;
        stimulus[16] = 256'hffd3_001a_ffe3_006d_001e_fff6_ff98_0013_0062_ffd7_0010_001f_0018_0034_0028_ffcc;
        stimulus[17] = 256'hffac_000f_ffdc_fff5_0024_ffda_fffa_ffa5_0004_ffe3_0031_ffba_003d_ffed_ffd7_002e;
        stimulus[18] = 256'h000b_0029_ff9d_0024_ffe7_ffd8_0004_0057_0026_ffce_0032_0045_0043_004c_0029_001a;
        stimulus[19] = 256'h002e_001c_fffc_ffeb_ffaf_ffc7_0027_ffc2_0032_0023_ffab_fffd_ffde_fff9_005d_003e;
        stimulus[20] = 256'hffeb_0058_005e_ffcd_ff94_005c_0010_0012_0000_ffb7_ffd9_ffa2_ffe3_002c_004e_ff89;
        stimulus[21] = 256'h002a_0002_0042_0004_ffe0_0002_ffcd_003d_002b_004f_fff1_0035_0005_ff9b_000b_0016;
        stimulus[22] = 256'h0005_0016_0022_0035_ffc3_ffbc_0056_0033_ffc1_0030_001f_0028_0016_001a_ffef_006e;
        stimulus[23] = 256'hffff_0042_004e_0025_ffd0_ffdd_0058_0021_0011_ffcc_fff2_000b_000c_0007_ffdb_ffdd;
        stimulus[24] = 256'h0035_0049_fffb_ffc9_003e_0004_002a_0034_0061_000b_004c_ffd3_0055_fffb_003b_ffed;
        stimulus[25] = 256'h002b_ffdd_ffd2_001d_ffbe_0000_fffc_ffb9_fffd_004d_0039_002e_0007_ffd5_ffeb_0034;
        stimulus[26] = 256'hffd9_ffad_0020_0007_0023_0023_0004_0007_ffd7_004a_ffdc_000f_0091_003a_ffae_0005;
        stimulus[27] = 256'hffd5_fffa_0022_004d_ffee_ff9a_fffd_003a_0027_ffda_0007_0009_ffc7_0081_fff8_ffe8;
        stimulus[28] = 256'h0038_0037_0022_006b_ffdd_ffd1_003c_fff2_fffc_0002_ffaa_0009_0029_ffcd_ffd8_0006;
        stimulus[29] = 256'h0041_ffe0_0029_ffbd_fff0_0014_0047_0034_ffaf_0005_ffb7_0066_0024_ffe7_0005_0032;
        stimulus[30] = 256'h0012_000e_ffe4_ffeb_001f_ff9e_fff8_0006_ffcd_0052_ffe8_ffed_fffb_ff9c_ffe0_0066;
        stimulus[31] = 256'hff9b_ffe0_0000_0003_ffd8_001d_ffc1_0011_0057_ffd8_000f_ffe8_006b_ffed_ffe6_0006;
        stimulus[32] = 256'hffdd_ffeb_002c_0037_001c_ffef_ffe7_ffde_ffd2_ffbd_ffb9_004f_0002_ffcf_000c_0004;
        stimulus[33] = 256'hffdf_0031_ffd8_003e_ffd6_005e_fffa_0008_ffdd_001b_ff91_fff4_0013_fff6_ffd2_005e;
        stimulus[34] = 256'h000a_0002_0030_ffef_ffd6_000f_fffe_0032_ffd8_0035_0001_0016_0009_ff9e_0005_ffd9;
        stimulus[35] = 256'h0016_0057_000d_004a_ffac_0037_0026_002d_fffe_0030_ffae_004b_ffed_0014_0028_fff5;
        stimulus[36] = 256'hffe4_ffd4_004b_ff86_fff3_fff0_ffef_ffe5_ffa3_ffff_fff2_000f_0090_001a_ffdb_002b;
        stimulus[37] = 256'hfff5_002d_ffd1_ffdd_0009_ffe0_ffd6_ffde_ffdc_ffe7_001c_ff8b_005c_003a_0001_fff1;
        stimulus[38] = 256'hffe0_001d_ffe9_0009_0003_ffb7_005b_0017_0013_ffdf_000d_0010_ffd2_fff5_ffdf_ffe8;
        stimulus[39] = 256'hffd6_fff3_003d_0011_fff5_003a_0016_ffe8_004f_0031_ffe4_ffab_fffe_0000_ffcf_0024;
        stimulus[40] = 256'h0011_ffe0_ffc4_ffdd_ffbb_0023_000a_ffc7_fff8_0025_fff9_001e_ffba_0009_003d_002b;
        stimulus[41] = 256'h0044_ffe9_ffab_004d_ff9e_fff5_ffbf_ffec_fffa_000a_ffa9_fff4_fff2_ffec_0020_0020;
        stimulus[42] = 256'h0006_0033_ffed_ffac_0004_fffb_ff7f_ffe8_fffc_ffdf_0013_0016_003c_005f_ffc8_0032;
        stimulus[43] = 256'hfff6_ffe9_fffe_ffe6_0037_fff4_004d_ffcd_ffe6_fffe_fff6_0070_0030_0025_ffd8_001b;
        stimulus[44] = 256'h0041_fffe_ffe0_0003_0007_ffeb_0022_001d_fffa_ffc7_000a_0015_ff7f_ffcf_fff3_ffd5;
        stimulus[45] = 256'h0009_0052_003b_0028_ffe0_fff4_001a_000e_fff9_ffdb_001f_0064_ffa9_ffe1_ffaa_000e;
        stimulus[46] = 256'hffe5_ffe1_002e_0035_0048_0026_0033_ffb1_ffec_ffd0_fff5_fff2_0023_fff1_ffff_004b;
        stimulus[47] = 256'h0000_005d_ffbe_ffc9_ffec_0027_0048_fff2_0007_001e_fff5_ffff_0008_0036_fffd_ffc2;
        stimulus[48] = 256'hfffc_ffd4_ffd9_0073_fffb_fffb_004c_ffa8_005f_fff2_ffbc_fffe_003d_0016_ffe8_ffc1;
        stimulus[49] = 256'h0023_fffb_002d_fffa_ffb0_0045_fff1_002b_ffc8_ffb8_0045_001b_001e_0038_fff2_ffb4;
        stimulus[50] = 256'h001f_ffdb_ffac_ffb8_ffd7_ffd5_ffb7_0013_003d_fff1_0043_ffbb_ff90_ffdb_0007_fff7;
        stimulus[51] = 256'hffdb_0018_ffec_002f_fff8_0006_0025_ffed_0043_0026_ffc0_ffaa_0022_003b_0029_0042;
        stimulus[52] = 256'h001a_0039_ffe5_ffd1_fff9_fff6_0073_0054_000d_fff6_000e_ff98_002c_fffc_0002_0026;
        stimulus[53] = 256'h003f_0045_0001_0012_fff8_ffaa_0000_0047_0015_0034_0001_0011_0020_ffac_ffde_002d;
        stimulus[54] = 256'hffd2_005e_ff96_fff8_fffd_ffe5_0028_0027_0020_fff5_0020_0042_0019_005e_0001_0061;
        stimulus[55] = 256'h005f_003f_ffca_0044_fff6_fffc_fff6_ff96_ffc8_ffdf_ffca_0042_0005_ffe1_0028_005e;
        stimulus[56] = 256'h0012_ffbe_000d_0020_fffe_0042_fffd_ffe8_fff7_006d_0042_fffd_ffb6_0003_000e_0054;
        stimulus[57] = 256'hffed_ffe8_0004_ffd9_0008_0070_0013_0046_0022_001d_0042_ffd3_0046_001b_ffcf_ffb3;
        stimulus[58] = 256'h002d_ffb1_0018_ffe7_fff8_0013_003d_002b_0000_0002_ffec_0042_ffc6_ffdb_ffcb_006d;
        stimulus[59] = 256'hfff4_ffd9_004b_ffd6_fff8_fff4_fff8_0094_000e_0032_ffb1_0020_005b_ffbf_ffca_000f;
        stimulus[60] = 256'h002c_ffc5_ffef_0017_002c_002f_ffc7_005e_0008_0026_002d_0016_ffd9_0019_0056_001e;
        stimulus[61] = 256'hfff5_0033_ffd3_ffe0_ffed_ffc9_ffe7_0040_0065_0028_ffe1_fff2_0020_ffdd_fffa_ffe4;
        stimulus[62] = 256'h0005_003c_0037_005b_ffd2_ffe2_ffd0_ffd2_0032_0026_ffd9_ffd6_fffa_0014_0009_ffb9;
        stimulus[63] = 256'hffa1_0029_0000_ffde_001f_0021_0052_ffc5_ffdc_003d_fff7_0032_002a_ffcb_002b_ffb5;
        stimulus[64] = 256'h002a_003c_000e_fffa_fff2_002e_000b_ffe7_ffc1_ffd6_0051_ffc3_0068_ffde_0011_0007;
        stimulus[65] = 256'h004b_ffcb_ffe2_000e_0002_0050_ffec_0030_0018_0067_fff2_0059_0043_ffbb_0012_0017;
        stimulus[66] = 256'h001c_ffc7_0030_ffd2_fffc_0011_0062_ffbd_0026_ffeb_0035_0033_ffd2_0006_fffa_0033;
        stimulus[67] = 256'h004e_0037_ffff_0029_ffe5_000b_0045_ff93_004d_fffc_0019_ffe7_fffc_0003_ffd5_ffdf;
        stimulus[68] = 256'h0023_002e_0012_ffff_ffd9_ffc4_002c_ff58_ffc3_001b_ffc5_fffc_0072_fff3_0028_ffe8;
        stimulus[69] = 256'hffcf_0010_013c_004c_03c8_feee_fdfe_02bf_fe0f_fe3c_0044_ffa0_0147_0034_01bb_0106;
        stimulus[70] = 256'h0277_0258_03c1_00cf_fd24_03f6_0325_000d_fe9b_0388_01ca_ff6e_03ec_0222_fe23_020c;
        stimulus[71] = 256'h03c2_0279_0086_03d0_0254_0028_fedd_0163_fe5e_febf_ffad_0269_fd3f_0395_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[2] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[3] = 128'h00_00_00_00_00_00_00_00_01_00_00_01_fe_00_00_00;
        response[4] = 128'h00_01_01_00_02_00_ff_01_fe_00_ff_ff_01_ff_00_00;
        response[5] = 128'h00_01_14_03_3a_f1_e0_2b_dd_e4_04_f6_14_02_18_10;
        response[6] = 128'h28_24_3a_0c_d4_3a_2d_00_e5_32_1b_f6_3b_21_e0_1d;
        response[7] = 128'h3c_27_0c_3a_1f_01_f1_13_e6_ea_fa_22_d5_36_e2_14;
        response[8] = 128'h2a_1d_3b_c7_d7_de_32_27_32_f2_d2_e2_c9_d9_e8_3b;
        response[9] = 128'hf0_e8_1c_2a_f3_f6_fa_02_29_f2_d1_26_c7_18_2c_ec;
        response[10] = 128'h36_e7_c8_3b_07_e9_01_0d_13_36_ea_34_f8_f2_ff_2a;
        response[11] = 128'hef_39_31_20_1e_f5_e8_1c_34_e3_d3_14_20_24_0b_2b;
        response[12] = 128'hfd_f4_32_1c_2e_2b_2e_05_06_29_d9_de_d2_05_f4_13;
        response[13] = 128'hc4_02_f6_c9_d8_be_ef_e6_08_2b_fd_39_33_14_f8_35;
        response[14] = 128'h15_0f_c3_05_f0_c1_1c_da_e8_f1_36_31_c4_fd_f0_38;
        response[15] = 128'h0e_37_f4_dd_35_c4_d0_06_d9_3a_ed_d2_16_0a_f8_09;
        response[16] = 128'h3b_fa_15_f0_2d_15_19_e3_c8_e0_e2_e3_da_05_10_1f;
        response[17] = 128'h1f_d3_d7_1e_dd_01_07_d8_2f_2a_08_03_c5_02_eb_03;
        response[18] = 128'hd0_3a_14_34_39_05_f9_21_08_17_d1_09_e9_fc_2c_e2;
        response[19] = 128'hc5_cb_35_3b_e8_01_2d_09_34_0b_e8_c9_f8_e4_32_e0;
        response[20] = 128'h0d_f7_fd_f0_1c_3b_fe_35_e3_1c_f3_08_e5_c0_cb_1e;
        response[21] = 128'he4_da_02_38_d2_27_1e_1e_0c_14_36_11_2b_c8_ff_dd;
        response[22] = 128'hfa_3c_19_0f_db_c9_d2_3a_f3_1c_09_00_3a_39_be_c4;
        response[23] = 128'h2d_e8_38_d2_e5_fe_e5_c7_3b_37_df_2c_33_33_cd_0a;
        response[24] = 128'hce_22_e2_12_2d_c1_01_2b_ef_02_df_33_27_d3_d7_2f;
        response[25] = 128'hfe_2b_d0_f4_fa_26_e9_2b_d0_f9_f1_0c_39_ea_ef_f8;
        response[26] = 128'h25_14_2a_f6_e2_14_21_dc_cd_1f_12_e2_05_04_f0_25;
        response[27] = 128'hf9_0b_35_14_32_26_28_2c_38_22_25_3d_f1_e8_ff_e2;
        response[28] = 128'hf1_2b_c3_17_39_08_03_21_0b_ce_00_06_df_34_0d_17;
        response[29] = 128'heb_30_de_d3_d8_34_35_28_07_c8_c0_25_24_ca_07_1c;
        response[30] = 128'hdc_f2_25_2c_cd_2e_d8_cd_f7_17_dd_41_26_ce_0f_f5;
        response[31] = 128'h1f_29_0c_e0_e8_d9_18_08_e3_db_2e_1c_19_13_ce_3c;
        response[32] = 128'h2e_23_c7_f9_d3_d9_10_1d_f3_fe_25_eb_1a_d1_22_32;
        response[33] = 128'he2_19_e2_da_2f_d5_ef_42_e3_c2_ea_df_e5_10_e5_c5;
        response[34] = 128'hd9_dc_27_03_fc_0f_2d_3a_01_e1_dc_24_08_09_2b_05;
        response[35] = 128'h1d_ef_de_1b_c8_ce_12_26_db_24_e1_19_c3_0f_e7_ea;
        response[36] = 128'h08_0d_f5_ce_d3_dd_dc_2c_cc_cb_0c_13_11_07_d6_10;
        response[37] = 128'hea_04_df_e6_18_cb_20_05_ca_35_d9_39_fe_ff_cb_f3;
        response[38] = 128'h01_28_f7_f9_d3_c8_0b_e7_26_d6_2b_c9_38_2b_fc_f5;
        response[39] = 128'h05_06_c4_c1_cf_36_35_34_ef_fc_16_d5_05_de_1a_f4;
        response[40] = 128'hf3_d3_0b_c0_f8_40_08_20_18_05_db_f6_14_c2_f1_23;
        response[41] = 128'h23_14_17_1c_09_03_06_e9_ee_ea_e2_06_f0_30_04_d7;
        response[42] = 128'hfb_3a_3d_e7_1e_13_ed_0c_f5_ea_2b_09_e4_ee_df_d6;
        response[43] = 128'h06_1f_d4_13_09_ee_c1_f4_1b_32_2a_2e_e6_d2_fa_c3;
        response[44] = 128'hd5_fa_05_e0_d6_d2_eb_0a_e7_17_26_c5_0d_16_04_de;
        response[45] = 128'hcb_c5_dc_11_cd_3a_f9_11_f5_c5_02_e8_f6_ea_0d_1a;
        response[46] = 128'h33_27_c1_2a_d6_12_18_03_f3_f1_21_1b_06_d4_fb_2d;
        response[47] = 128'h26_e2_12_34_17_d4_e6_cf_cc_21_ce_1c_2c_fe_ec_00;
        response[48] = 128'h1e_fb_e3_3a_10_f7_fd_d2_ca_cd_e0_00_db_13_3f_f0;
        response[49] = 128'h3b_0b_00_f5_ec_15_fe_39_c7_29_20_d3_e4_e9_e0_f5;
        response[50] = 128'h1d_2a_03_f6_f7_14_08_d5_2a_00_da_28_d4_cb_22_c8;
        response[51] = 128'h26_3e_32_0b_d6_01_33_fc_0b_f5_04_39_15_20_c7_f2;
        response[52] = 128'h1b_c1_f2_ff_f7_37_37_c9_2b_0a_34_e8_01_e1_e8_f3;
        response[53] = 128'hc9_d5_2a_1e_3e_fb_cd_ea_eb_1b_d5_f9_dc_f4_fe_e4;
        response[54] = 128'he9_34_36_d9_dc_12_cb_30_fb_1b_15_e9_0d_e1_c2_30;
        response[55] = 128'h23_15_39_ce_15_2f_ed_25_e8_35_06_19_35_e2_f0_34;
        response[56] = 128'hd3_1f_07_04_20_f7_1d_3c_c3_28_ef_d4_e0_c7_d9_1a;
        response[57] = 128'hf3_0a_ef_37_d6_3c_e3_1d_e2_28_2e_2c_f9_c9_32_dd;
        response[58] = 128'h2c_f5_c1_12_dd_d4_e0_37_fe_e3_23_29_c7_1a_0e_ff;
        response[59] = 128'hdc_1f_dc_0b_38_09_c3_06_f6_ea_17_e4_cf_3e_cd_06;
        response[60] = 128'hfe_fb_1d_e8_2b_31_33_dc_22_dd_0a_2d_08_18_ce_32;
        response[61] = 128'h2a_25_e9_25_11_ef_d1_15_d5_c6_0a_fb_21_35_c6_39;
        response[62] = 128'hce_1e_14_dc_e7_dd_37_1b_e2_d9_1a_2d_c9_1d_f9_3d;
        response[63] = 128'hc1_dc_03_1e_06_f3_e8_0e_14_33_14_d6_10_e9_e9_01;
        response[64] = 128'hbd_16_40_0a_03_e5_23_13_e6_15_da_37_20_f4_2c_cd;
        response[65] = 128'hd3_12_2c_f6_f2_ed_15_fa_08_05_cc_ca_f0_05_03_fb;
        response[66] = 128'h27_3c_c8_ea_04_de_31_f3_01_3e_ff_0c_0c_17_f3_ed;
        response[67] = 128'h2e_dd_db_c5_27_39_1b_1d_10_1c_28_36_cf_2d_db_15;
        response[68] = 128'hde_24_d7_0b_15_c7_32_21_0c_d6_34_10_08_06_05_f4;
        response[69] = 128'h3a_2e_f9_40_15_1c_f4_fc_cf_22_2a_23_fe_de_25_c1;
        response[70] = 128'h33_37_2d_24_1e_1d_0b_ea_e2_1e_e3_0d_41_e8_20_d9;
        response[71] = 128'h24_4a_93_c3_b1_26_a7_40_f7_0f_80_d4_4f_7f_00_00;
    end
endmodule
/* verilator lint_restore */
