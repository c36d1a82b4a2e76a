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
            $display("PASS: 1038 analysis and 1050 synthesis words are as expected");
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
    localparam BANDS = 3;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 3;
    localparam FRAMES = 346;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2132;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:64];
    reg [ROW_WORDS*32-1:0] response [0:64];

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

    function [31:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 32 +: 32] = n < 0 ? 32'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 32 +: 32];
        end
    endfunction

    reg  [15:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    wire [31:0]   m_axis_tdata;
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
        stimulus[0] = 256'h009e_0026_01e4_ff77_feff_015f_ff07_ff1e_0022_ffd0_00a3_001a_00dd_0083_013b_012c;
        stimulus[1] = 256'h01e0_0067_fe92_01fb_0192_0006_ff4d_01c4_00e5_ffb7_01f6_0111_ff11_0106_01e1_013c;
        stimulus[2] = 256'h0043_01e8_012a_0014_ff6e_00b1_ff2f_ff5f_ffd6_0134_fe9f_01ca_ff2d_0093_014c_00e9;
        stimulus[3] = 256'h01d4_fe3c_feba_fefb_01a0_0136_0183_ff8b_fe9f_ff21_fe69_fe99_ff39_01e8_ff50_ff3f;
        stimulus[4] = 256'h00e1_017b_ffa1_ffb0_ffb6_0027_0132_ff89_fea9_0132_fe4a_00c3_0153_ff71_01ce_ff2d;
        stimulus[5] = 256'hfe27_01d0_0046_ff56_0001_0092_008f_01be_ff65_01b9_ffdd_ffa3_fff3_0179_ff87_01dd;
        stimulus[6] = 256'h018f_0109_00f0_ffb1_ff39_00ff_01be_ff0e_fea0_00c6_0118_0127_0064_015c_0013_ffb3;
        stimulus[7] = 256'h018d_0101_018f_0172_018a_0034_0022_0161_fedb_feed_fe6b_0027_ff89_0075_fe0f_0007;
        stimulus[8] = 256'hffb0_fe46_fead_fe04_ff66_ff50_0043_015c_ffe7_01d3_01c1_00aa_ffbc_01ad_00b5_0069;
        stimulus[9] = 256'hfe15_004a_ff7d_fe20_00f7_fee5_ff3e_ff6b_01bc_018b_fe16_ffe9_ff8f_01c5_005f_01b8;
        stimulus[10] = 256'hff98_feff_01a3_fe47_fe72_003b_fef4_01dd_ff49_fe8d_00c3_0051_ffc3_0019_01e4_ffd4;
        stimulus[11] = 256'h00cc_ff7e_0160_00ad_00d0_ff1f_fe3c_fef8_ff1e_ff24_fee2_001b_0071_0103_00e4_fe96;
        stimulus[12] = 256'hfea9_00e9_feda_000e_0030_fec0_0175_0159_005b_0026_fe25_0035_ff50_002b_fe81_01f0;
        stimulus[13] = 256'h0097_019c_01d6_004d_ffc7_012a_002e_00ae_fe91_0054_ff55_ffef_0163_ff26_fe35_fe5d;
        stimulus[14] = 256'h01c2_01d6_ff14_fff1_0179_0038_01a3_0040_ff6c_fe40_ffe5_ff33_0192_fefd_0078_ffdf;
        stimulus[15] = 256'hffe0_ff6e_00fd_01c2_ffea_01ad_fef8_00de_ff91_0065_ff11_fe11_fe46_011b_ff0d_febd;
        stimulus[16] = 256'h0015_01df_fe87_0146_0100_00f0_007a_008a_01bf_0097_014b_fe52_002d_fefa_ffcb_01eb;
        stimulus[17] = 256'h00b0_0080_fefb_fe57_fe89_01e0_ff83_00e7_0028_fff5_01ca_01d5_fe03_fe16_0189_ff3c;
        stimulus[18] = 256'h01b1_fe74_ff47_001f_ff2f_fe1a_01f7_01c8_fee3_0154_0191_01ae_fe5c_0071_fe7a_011a;
        stimulus[19] = 256'hfefe_00bd_0176_fe09_fff5_0170_ff96_fff6_fefd_01ab_0120_fea2_fea8_018d_0002_0150;
        stimulus[20] = 256'hfe65_ffb0_ffc7_0154_ff26_0168_fe9b_ffcf_ff87_0070_01c8_ff5f_ff92_ffb7_0131_00a8;
        stimulus[21] = 256'h015a_ffb7_ff0f_0095_011f_fec7_fe5d_010b_0094_ff07_001d_0047_ff9a_0145_ffd4_0051;
        stimulus[22] = 256'h01c3_00b2_01a3_0145_015c_0184_01e5_012a_0130_01f8_ff9d_ff53_000d_ff1c_ff9d_015c;
        stimulus[23] = 256'hfe17_00ce_01d6_002a_fff0_010e_004d_fe86_0010_0035_fef2_01c3_0058_00c2_ff5e_01a1;
        stimulus[24] = 256'hfefe_fea4_feb6_018e_01a0_014c_0035_fe52_fe12_013e_0122_fe46_002a_00f2_fed5_ff72;
        stimulus[25] = 256'h0132_0180_fe6a_0187_feab_fe7a_ffc4_00d5_fee0_01f8_0117_fe78_0080_ffac_0107_013d;
        stimulus[26] = 256'h006a_fef4_ff67_febe_00e4_0064_ff17_fecf_0174_00ea_00c2_00bb_fe55_01e1_0173_00f9;
        stimulus[27] = 256'hfe3d_0005_fe9d_fee2_0074_00ce_ff9f_fff6_012a_ff66_00c8_fe75_0137_019f_ff16_00ad;
        stimulus[28] = 256'hff1d_fee8_0180_fead_ff62_01f9_ff27_fe07_ff46_ff00_ff0c_0067_ff26_fe18_fec2_fee4;
        stimulus[29] = 256'h0148_0022_ffd2_0077_016f_01d3_0014_ff11_fefa_012c_005a_0030_0150_0067_00d7_ff6d;
        stimulus[30] = 256'hfef2_00f2_fe41_fe7d_0085_012d_feba_012a_ff0a_00d1_fe04_007f_ff37_ff4b_0015_0069;
        stimulus[31] = 256'hffa5_fe87_fe83_fef4_fec8_0154_fe6c_fe34_005d_0098_007f_0025_febf_008f_ff4f_0001;
        stimulus[32] = 256'hfef7_ff46_00c1_fe75_00fa_002f_fe54_01b9_feae_01c9_ffce_fffc_fe51_ffab_fff9_012e;
        stimulus[33] = 256'hffcd_ffc9_feac_fe44_003d_ff19_0140_fe92_0160_fe2f_01d6_0166_ffee_ff95_002e_0058;
        stimulus[34] = 256'hfe21_fe14_fe8e_01a8_01a2_0185_ff67_fff2_00c1_fec5_0016_fee0_00e3_ff77_ff98_fe90;
        stimulus[35] = 256'h006e_fe06_ffd5_01fe_0026_00f2_00cf_002f_fee1_ffc3_00ba_fe25_ff81_0135_0129_009c;
        stimulus[36] = 256'h00ae_00f7_0047_0006_0038_ff46_ff75_ff67_ff13_0020_ff81_01aa_002b_feac_ffda_01dc;
        stimulus[37] = 256'h01f4_ff28_00ee_00a7_ff88_006e_ffa1_ff5a_0152_002e_ff29_ff6e_fef6_fecb_0033_00e8;
        stimulus[38] = 256'hfe7a_009c_005c_ff9b_fe0a_ff90_00d5_0177_012a_0175_ff2d_fe9c_ffd7_fe2a_fe9e_ffc4;
        stimulus[39] = 256'h0044_fedc_fe9e_fe7e_ff76_0031_ff2d_00bb_0111_fe14_0055_00c0_001b_feea_fe40_fe2c;
        stimulus[40] = 256'hfefa_008b_fe64_01b9_ffbf_0087_ff98_fe21_000e_ff5c_ffb4_ff41_0060_00dc_018b_015f;
        stimulus[41] = 256'hfe13_014b_fec4_008b_00bc_0038_ff9d_ff80_011b_00fc_0035_fea3_ffe4_0171_0129_feda;
        stimulus[42] = 256'h0096_0198_00b8_fe99_ff20_fe9f_fe8b_0119_fe5a_00d5_0168_fff0_ff41_0019_00e0_ffe1;
        stimulus[43] = 256'hff10_01ce_007a_ffb1_ffdf_fea0_fe6e_fe50_ff10_0004_feca_009e_01fd_ff7d_01c0_0065;
        stimulus[44] = 256'h0016_ffab_ff5f_00ac_0000_01c8_fe2a_016e_0116_fe99_ff34_ff66_feff_ffaf_00c7_0133;
        stimulus[45] = 256'h000f_ffaa_ffd8_00c5_003d_fe9a_016e_ffe9_fec7_0128_fea1_fe6c_013e_fe4c_0127_01fe;
        stimulus[46] = 256'h01bc_0040_fec9_fffa_018b_0006_003e_ffb1_002b_01c0_00cf_0101_fe38_ffa1_00f5_fe10;
        stimulus[47] = 256'hff72_ffe3_ffb9_01b6_01d6_fe3f_0163_005e_01c0_ff21_0001_fef6_ff5e_ffa4_fe51_fea1;
        stimulus[48] = 256'h0144_00e9_01f3_ffca_fe5f_ff56_ff4e_00cc_fe97_ffc2_fed7_ffd2_0008_ff03_ff3d_01b3;
        stimulus[49] = 256'h0197_fec8_fec1_009b_fe70_0185_ffde_00d5_00a7_ff57_007c_ff18_fe1e_017e_012f_00a3;
        stimulus[50] = 256'h01ae_fe8c_00a8_0190_ff7f_0115_ff5d_01b7_0032_00f8_019a_ff3c_ff9b_01a8_fe9f_0102;
        stimulus[51] = 256'h0033_0041_00f5_ffad_00f1_01e7_fe2c_012b_ff6e_fe9e_fed4_fe5b_feb1_00eb_ff80_0049;
        stimulus[52] = 256'hff77_01db_fea2_01fb_ff23_00ed_ff00_014e_0177_017a_ffe7_fe4b_018d_ff05_0158_ff8a;
        stimulus[53] = 256'hfe17_0085_fed8_fe84_ff0b_01d0_ffe5_ff0d_00fc_0167_fe31_00e7_0070_000c_fed5_0106;
        stimulus[54] = 256'hfeea_0068_01b2_004c_fe0f_002f_ffa8_ff7b_0090_ff10_fe83_01ee_fe71_0022_ffe9_ffdd;
        stimulus[55] = 256'h0104_ff2a_0156_019e_01b6_fef4_0136_ff1a_0040_0181_0063_00aa_fe84_0190_0160_0126;
        stimulus[56] = 256'hff2d_0159_0081_ff7c_fe63_00c8_feac_fe3a_0039_ffdb_0106_019b_fe3c_01bf_fe75_00f1;
        stimulus[57] = 256'h00b2_feec_ff21_fee9_01d3_00e5_fefb_fecd_00d1_01a6_fe19_00ca_ffec_01f2_fe04_fedc;
        stimulus[58] = 256'h000a_011a_002e_ffb2_ff30_0071_009e_0199_00b1_fe92_0074_ff4c_ff58_0010_fe04_00b1;
        stimulus[59] = 256'h01f3_0056_fff8_ff2d_0131_00ac_ff2b_00a1_fee5_01d9_00f0_ffb5_017d_fe6d_fe99_0083;
        stimulus[60] = 256'h017b_ff9f_ff84_ff86_009c_ffc4_004f_0015_fe7f_fe33_ff87_003b_ffff_ffda_013a_01f1;
        stimulus[61] = 256'hfe44_ff64_0031_ff01_0184_ff82_0006_01f9_fffa_0057_008a_00c4_ffa3_ff52_018d_fee2;
        stimulus[62] = 256'hfef9_fe2a_0140_01f2_00c3_00ef_008b_0100_0130_01bf_fe73_0176_fee0_00c4_fed3_013c;
        stimulus[63] = 256'hfed0_0077_009c_fe22_0199_010a_0074_fe92_01a1_0078_0067_0044_003a_ffcd_01d8_016b;
        stimulus[64] = 256'hffd5_01fd_0094_00f7_ff7b_ffce_fea1_0143_0149_00f5_fffb_ff18_0166_fe00_0000_0000;
        response[0] = 512'h0002_0008_fffb_fffb_fff8_fffe_0006_0013_ffe5_0025_0020_0007_ffbf_00f1_0022_0011_ff51_006d_0155_005d_ff78_01d5_0081_01fd_0029_ff26_fe37_00ec_0199_0124_ff20_0046;
        response[1] = 512'hff00_ffae_015c_ffda_0034_0174_002c_003a_ffa6_ff76_01ad_0299_0018_ff60_0091_0093_01b4_00a5_02b0_00e1_01b4_ffa3_0181_0184_ff37_035c_ffef_ff28_00bc_016b_fddf_00a2;
        response[2] = 512'h001c_016f_01f5_015b_fdd9_0073_0001_0153_00f5_0210_fe46_fdff_0073_00d2_0290_020d_008c_fe55_ff36_ff99_0216_ffac_0180_ffcd_008e_003e_ffa2_ff66_012f_00c0_ff52_ff1c;
        response[3] = 512'hffd3_00cf_004e_0105_02b1_005f_ffc2_0107_0108_0030_ffc6_fce5_02c7_00ea_fe7a_00c9_fde3_ffe4_fe58_feb0_01c1_fdb8_00ba_014e_01bc_0220_fef2_011e_ff4e_feb6_0053_fc81;
        response[4] = 512'h0077_fee2_ff3d_003f_fd46_ffd6_00f4_fe99_012a_fff8_ff8b_00b0_02ad_0167_ffd3_fe6a_00da_006f_ff75_021d_00a4_0005_ffda_fffc_0009_fec6_00a8_ff22_00a0_ff7c_01c4_004e;
        response[5] = 512'h0168_fe96_fee3_009c_00fd_ff3f_feef_fcda_016b_0085_ffef_ffa5_fd7f_fea3_ffbd_ffe8_0068_fcb4_fd67_fffc_001e_007b_01e3_ff74_ff30_00ab_008e_01e2_ff4c_0045_fdde_0024;
        response[6] = 512'h019c_004b_feef_0031_00dc_023d_fff0_00f9_feba_ff6a_fed0_ffd1_0192_02e2_fee7_ff33_0040_0226_0220_ffc4_002e_00ae_000e_0068_00f2_00d5_fcca_ff70_ff7e_0051_ff81_0016;
        response[7] = 512'h011a_fd4e_ff43_007a_0191_0265_00cb_006e_0083_0063_00e4_00d2_015f_0047_00ba_fef4_017a_0321_000d_00ba_ffac_ff2f_02d1_0103_0098_00ef_fffb_00c1_01c0_fe99_fec0_015e;
        response[8] = 512'h01a2_0089_fe46_fea5_ff95_fee9_ff5c_ff45_ff67_feff_011b_0110_0191_017d_ff1e_fd9d_ff4d_0148_0118_fec5_fcc8_fe51_ffb3_ffb9_ff6c_ff39_fe93_020b_ff52_002f_fe99_00ab;
        response[9] = 512'h01c5_0244_feb6_ff30_0039_0122_01f1_00e8_0071_fde5_fef3_ffc6_018c_fecb_01f0_00c0_015c_0119_fee7_fefb_0097_00e2_0201_fe73_fe52_ff65_00f8_01ed_ff4c_fe4d_00a6_013b;
        response[10] = 512'hfd0b_0138_feb2_0131_ff24_ffc2_004b_fd84_019e_0164_0199_01b3_ff30_0044_fedb_fe17_0107_fec4_fece_fe13_fd8f_0064_fe79_feea_00ba_fe6d_fdd3_020a_ffe6_004a_fecc_01a4;
        response[11] = 512'h0074_02b2_ff2a_000a_fdc9_ff77_0100_008a_0090_017e_fee2_fed8_fece_0032_00b5_0097_011d_ff6b_0143_019d_01fa_003a_fee0_0087_ffa8_fe9c_ff41_fd10_00a2_fecd_ff85_003e;
        response[12] = 512'hfd85_ff48_00da_008e_004b_000c_ffdd_016b_ff58_ff7a_0039_ff1d_0039_fe4f_0271_ff20_008f_fecd_ff33_ffee_0081_007c_ff53_fdd2_ff20_0139_00f6_fe71_fe86_ff05_01f8_ffa0;
        response[13] = 512'h00b7_0123_fe0a_0076_ff0a_feff_feac_ff20_0144_010f_fec0_019a_0033_fe91_fdf6_fe34_0245_027b_ff77_ffca_ff3d_0179_0193_0046_0064_fe3a_fec3_0036_0108_ff4b_00fb_00ac;
        response[14] = 512'h0184_0103_ff6d_005f_002a_ff5b_00cd_fe4f_ffb1_fe33_01d5_028d_ff27_ff79_ff21_01ed_fc06_00aa_ff85_0117_006d_00ac_ffd7_fdb9_ff0b_0114_0271_0079_fede_0031_00cf_0179;
        response[15] = 512'hfee5_fe4c_0088_fed6_fea5_ffc8_ffc6_00e4_ff93_013a_01c8_0202_ffae_ffb0_ff96_00d1_0010_fee0_0030_0211_fe81_ffd5_fefa_0127_01ad_fffc_006d_000e_024f_01a0_00fe_ff03;
        response[16] = 512'hff0c_ffe0_ffb6_fdf9_fe4f_fdd7_01f5_fecd_011f_0029_fe73_000b_0224_0217_ff9b_fed5_ff68_0137_0012_025c_026a_00c3_0100_01a3_fee9_0120_0090_fe21_0191_01bf_ffba_ff26;
        response[17] = 512'hff01_0057_0258_ff3e_00d6_00fa_01fa_0132_fe59_0058_00bc_ff6a_00df_fdee_0250_0077_ffd9_0183_ff40_fee5_fe3c_fe5a_01b1_fe2c_013c_ffb2_fff5_0170_00cc_0143_fec1_fd5c;
        response[18] = 512'h011d_018b_0001_fd8e_ff7d_ff83_0091_fe42_043a_ff6f_008d_fe3e_ffe0_00b1_ff1a_010f_fcd0_fd83_ffa3_fe3e_ffa2_fe4b_ff17_010e_fe95_0143_005d_fcb9_fee3_fe9d_00f2_01fe;
        response[19] = 512'h0342_fea5_fdba_ff84_0264_fff5_0112_01df_01b2_00a5_ff07_ff73_ff0d_ffb5_fddf_fd71_0085_0060_fe2b_0019_fe27_0200_fff8_0011_feb1_fd81_ff1c_01c9_ffdd_0063_01db_ff1a;
        response[20] = 512'h0175_0185_00c2_ffba_006b_0363_0054_ffa8_ffab_00c4_fda7_ffc5_02a3_007e_0031_ff02_01ee_fff1_ff15_fe1a_0019_00fc_ffc7_00c2_0217_00f4_ffc3_fef8_00f5_006f_ff1d_fd56;
        response[21] = 512'h0036_0158_fe45_ffc0_fe70_0090_ffd0_ffde_015e_fe6b_005c_00ce_0168_0161_ff43_0064_ff38_feeb_0087_ffa1_00b6_fd9e_ffd5_ffe7_ffce_ff3b_0337_006f_006a_ff5d_ffb5_0056;
        response[22] = 512'h0076_0255_009b_ff2c_ffb3_0081_000f_0045_0143_ff23_005b_01a9_0113_0031_0067_fe63_01ac_02f5_0067_0070_ff1a_ff03_0287_02e0_0086_ff9f_fff5_0016_035f_0246_00b6_ff57;
        response[23] = 512'h007b_ff36_0258_fef9_0199_0052_ffe2_fe9b_ff67_ffb0_0084_ff6f_00c3_fe82_ff6f_00f9_025b_ff00_feeb_fd6d_0155_0119_023a_00dc_ff9f_ffb3_00cd_ff30_013d_018c_00b9_ff9a;
        response[24] = 512'hfefb_0085_007a_00e4_0211_ff37_00e3_012b_0012_0198_feb3_fea5_0145_fecf_fe6e_015a_0141_01c3_fdd0_0128_ff6e_fd43_ff68_feee_030a_000f_ffda_016a_ff74_0053_fe6c_ff25;
        response[25] = 512'hff60_fc1c_ff4e_ff17_0074_0013_02b2_feed_ff22_fee7_ff19_0020_02e5_0020_ff37_ff72_0116_009f_011b_01e7_0298_ffd5_ff92_fe2f_01a6_0192_0036_fd7f_febd_0157_00b5_016a;
        response[26] = 512'h01f5_0073_0145_0004_00dc_02a2_021d_fe56_ff9b_012d_ff93_ff84_ffcb_fe3d_01cc_fef3_00fc_0152_008c_ffd9_feef_ffd9_ff5a_fe7d_ff35_feb3_ff46_ffec_02d6_ffd6_0062_fff2;
        response[27] = 512'h00f8_01b5_ff68_0119_007a_fe3b_0037_00e1_0170_fd85_fe03_fe75_0280_ff60_01f7_01ac_0130_010c_fe1b_febd_00cb_0057_0059_fe5b_ffab_00f6_0036_01ed_0029_001c_0093_0015;
        response[28] = 512'hff4d_0056_01fd_ffbb_ffbf_00b7_0087_fe01_ff77_fd35_015a_ffc5_0100_000a_fdd8_fefd_ff3b_ff49_ff18_fe84_fd4f_000b_0038_fffa_fedd_fd42_fdec_00e0_ff22_fd3d_0189_fe1b;
        response[29] = 512'hfed4_00a1_fe91_ff53_ff2f_ff21_ff05_000b_fdcd_fdbb_0193_ffb3_fecf_0091_fe99_0145_fe97_0132_0085_0133_0070_01fb_ff86_fe2a_0096_ffc3_0200_ff43_0190_0194_ff94_001b;
        response[30] = 512'hff36_0115_fe72_00ac_006c_0113_0181_0107_ff96_ffb9_0147_0023_0108_fed8_0131_ff7e_0182_fef6_fe90_fee0_027d_00e2_ffce_fe70_ff8c_00bd_003b_0216_022e_ffb7_0039_ff10;
        response[31] = 512'hff6b_00b9_fdc5_fde4_fef9_fed9_ff59_0004_007f_02a5_ffb5_ffd5_fec1_ff1a_0033_ff9d_fef0_fd16_00d3_ff9c_000a_ffbc_fe45_ff6e_fe1a_ff31_fe07_ff24_fdff_ff65_0143_fd78;
        response[32] = 512'hfee9_010d_007c_0050_0055_011c_fed8_00b2_ff98_ff0b_ff2e_ff65_0120_0111_ff22_ff1a_0093_ff33_00e6_fe5e_ff69_001f_0025_ff3d_fecf_fddf_ff66_fff9_00da_ff0a_fc02_fff5;
        response[33] = 512'h0107_005b_ff17_ffbb_0119_02ef_fed6_fea1_012b_fef2_ff70_febb_008d_0093_ff47_00ea_00a5_00e7_fedd_fd8e_0118_ffac_0147_ff12_fee4_009a_ff63_00d3_fd7e_ff26_ff3c_0067;
        response[34] = 512'h0133_003f_02a8_0317_0136_00db_ff3d_023b_00da_fe29_0122_fe79_fdcf_ffe1_ff96_0029_fcdf_fed7_01e3_fe5a_00eb_00a3_0127_02ce_fec9_0229_ff3f_ff20_00fe_fece_ff2a_feb9;
        response[35] = 512'hfec8_0106_ff76_ff5c_0079_ff50_01c0_016e_fffd_ff32_0022_014d_ff3f_ff10_fe15_fefd_0043_016d_015d_021d_ffaf_023a_fe78_0158_01dd_0004_01ba_ffa6_fef1_00b6_0014_ff8c;
        response[36] = 512'hffeb_fef3_fdf1_ff83_fed3_009b_fead_0122_ffa1_fd98_ffad_0120_0188_01b3_0112_ffb8_fff4_0005_016b_ffeb_0051_ffe1_0013_ff9b_0028_feb1_002a_0021_ffda_ff6f_fe54_ffdb;
        response[37] = 512'h002c_ffff_feae_0027_008b_007d_fe67_014d_0001_0163_ff84_0183_feb2_fcc6_0066_ff9d_020d_00d0_01e6_fee7_febd_fec2_00a4_ffb3_006b_ffc8_feb6_ffb5_fff3_005b_ffbc_fe56;
        response[38] = 512'hfea5_ffad_007b_fe44_00fb_ff98_ff29_0010_fe2f_ff93_000b_fe67_0017_ff59_fff0_002f_0198_ff00_fe7e_febb_ff69_fe8b_01e4_01a4_0047_00bb_fecb_0296_fec2_0023_fff3_ffb6;
        response[39] = 512'h02d5_ff31_0039_017b_007b_0119_fe97_fd24_fefc_00b2_012b_00b2_fe8d_ff47_fdff_ffdb_0013_ffdf_fe38_fda6_0127_ff92_0064_00ce_fe36_00a5_0068_00e2_00f8_007f_ffdf_ff8c;
        response[40] = 512'h00ec_0234_021b_000a_0091_ff73_fdf1_011e_00a3_fef5_fe5f_fccc_0120_ffbf_fffb_006a_fd90_008c_005f_00e8_029a_0054_00b6_fff3_ff9d_009e_ffcc_fd21_ff2c_fe5a_009c_fecd;
        response[41] = 512'hfe6c_ffc8_fe7c_000c_010e_0054_fff6_00a2_0095_023a_feb9_ff2f_0087_fed0_011b_ff09_012c_fece_fcdf_fe8b_001e_00e4_ff71_ff24_ff7c_022a_ffe4_0030_0188_ff4e_006a_ffde;
        response[42] = 512'h011d_005a_ff19_01e0_ff6b_ff92_ffac_00b6_fe9f_fda9_0038_0012_00bf_00d8_029d_fe7b_ff4b_ff30_01df_fef4_0107_01e3_0051_0004_fde4_fe18_006e_ff4d_0192_fe80_fee7_013e;
        response[43] = 512'h017c_ff8f_ff15_fd72_00b4_0010_01fc_0158_ff90_0038_ffcf_0039_ff5e_01ce_ff97_007b_00b3_00a6_fe0a_0022_00e3_016e_00c1_fd3f_ff8f_0000_00db_002b_fd3c_fe36_ffb8_ff05;
        response[44] = 512'h0076_ff50_fe29_015c_0116_fee1_000d_fe74_015e_01ab_0122_ff9b_fde4_fe93_010b_ff56_0106_003a_fef1_00f8_ffd7_00d1_ff79_ff2a_01d1_ffa5_00d3_006e_015e_fe20_fea3_fcc8;
        response[45] = 512'h00a8_fe63_0222_0039_fec2_ffc5_fdd4_001b_0100_ffd6_ff74_ffcb_00d0_00f0_ffbf_016a_0010_ffe8_0029_ffd9_fef2_fea1_fff1_ff3d_0031_fffb_001f_fe0c_fe2d_fecd_0060_ff46;
        response[46] = 512'hffc0_fe95_fd86_000c_fe85_ff2c_ffcf_fe95_fcd7_00f4_ffee_0315_ff17_fdbc_fffc_026d_01ff_ff7c_0269_00be_0057_0036_006c_011d_fe45_013f_0124_0031_ffe2_00cf_00b6_ff11;
        response[47] = 512'h00c6_ff17_0232_008d_ff1c_0192_fe7c_ff5d_fff4_fea0_fddb_fe83_fe5a_0182_fe48_ffc0_fff8_fefd_ffa4_01fa_00bf_01e7_fdb4_00d6_fe73_0155_00ba_00c2_feee_fd88_0226_023c;
        response[48] = 512'h0188_ff0a_00b6_fffe_ff0e_fe2c_ff32_fe28_fed6_0024_ff54_00ba_fd49_00ea_0036_fde5_fea5_0056_0269_003f_ffbc_01c4_fff3_018b_feb1_fe5f_ff4b_fe03_017b_0009_ff71_ff05;
        response[49] = 512'h00be_007d_feb3_fe89_feab_ff23_ff15_0005_ff6d_00b7_ff37_0140_ffb7_fcf7_ff7b_ff64_010b_fec8_02d1_ffb6_004b_fef6_fea2_00bc_0020_ffb3_fd68_fe32_011a_00c1_ffe8_002a;
        response[50] = 512'hfeea_01e9_000a_fe8f_ff7c_012b_ffda_018f_ff1b_0239_fdb8_ff94_00b5_01e1_01b0_0070_0105_0128_022a_0154_00c2_0121_fea8_0147_0274_ff15_0085_0135_ff8d_ff7a_fe7f_fdff;
        response[51] = 512'h01fa_0130_fed5_ffc7_feb4_0134_00ac_ffe7_ff04_fe76_fdae_0105_0059_00d0_ffa4_ff63_0083_02d0_0088_0112_00ac_005b_0112_00b0_0167_0022_0072_01c1_033f_004c_006a_fda8;
        response[52] = 512'hffbb_0175_00c0_fd9c_fd37_fe8d_00b1_ffb2_0117_ff77_ff2c_00d0_00fa_0168_fe6e_ff0e_0035_00da_0002_008d_0331_0182_008a_001b_0012_0108_fe54_fcef_00b3_024c_ff03_feb7;
        response[53] = 512'h002d_01dc_0194_ff31_028e_ffd8_01f6_fee9_0042_0028_ff3a_0013_fe74_fcda_ffe4_fe05_00ab_fe62_fdcc_fff1_fded_ff90_0240_fe8b_00a1_0098_ffd9_00ee_026d_01c3_0049_fed8;
        response[54] = 512'h0050_0027_00ab_0286_025a_000b_0077_fff8_fef3_01f3_ffb3_fecc_ff40_fffd_ffb8_00d5_019c_01fd_0143_004b_fdcd_020b_0025_0029_ff38_fed8_fe9e_ff33_00dc_01ea_ff99_ff63;
        response[55] = 512'hffbb_0183_0029_0171_ff46_ffce_fe75_012c_02dc_01d6_ff95_003e_ff5a_ffdc_01bf_fe36_ffea_01f2_0151_ff26_fee8_fecc_0296_00f4_015a_017c_01ca_0082_fff5_0096_00a9_ffa1;
        response[56] = 512'h0021_fd76_014f_00b8_001f_01f8_fdf7_ffba_0074_01a7_fe03_fe9e_00de_016f_01e5_005c_0103_fe15_fef3_fea4_00b3_febd_0206_ffc8_00f5_0073_fe68_fe8d_01a5_0133_005e_fddd;
        response[57] = 512'hff07_01b4_ff4d_ffa5_005f_fe2c_00d9_ff9d_0116_ff66_fc2f_fe5f_00b3_fff8_feba_ff6a_ff29_02f0_feb6_ff97_01a4_fe37_0156_0089_00a1_0035_003c_0350_0043_ff5f_ff94_0026;
        response[58] = 512'hfceb_0028_fe70_00a8_0088_0065_ff89_fd73_027c_01ed_ffd2_febf_02d9_005e_ff66_fdad_ffea_00fb_fea4_0196_002a_006d_ff32_001b_0099_fefe_ff7a_ffa1_01bc_00f3_fefe_0195;
        response[59] = 512'hff54_0137_0029_fea7_ff0d_ff78_00d9_01cb_fe61_ff89_00ff_0100_01d7_00ab_00a1_01a4_fe03_01e5_0149_ff30_006a_0016_ff68_fe00_ffac_fee6_006c_000c_00fa_0060_fdce_0060;
        response[60] = 512'h0071_01c4_fe77_002d_ffa1_02be_0126_fe8b_ff65_0168_0186_018d_ff4a_00cd_fce4_ff12_0002_ffe9_0021_ff42_0128_feca_00af_00a0_0071_0025_ffef_ffc1_ffdd_ff1f_ff07_fdb1;
        response[61] = 512'h01c2_004e_ffef_ffd1_fe00_00d6_ff51_0154_ffcc_ffee_0156_00eb_fd5d_001f_feb4_0085_ffaf_fec9_ffb3_fe5b_ff11_024b_ffa6_0134_ff7e_00fc_00fa_025e_00d4_0144_fe92_00cf;
        response[62] = 512'h019e_0082_011c_0017_fe9d_ffcb_0042_ff5b_00f8_ffbd_fed2_fe77_fe3e_001b_fe5b_ff13_0293_ff50_00d9_01b9_00a2_0330_ff1f_0227_00f0_ff32_0188_0170_0082_ff5a_ffc2_ffba;
        response[63] = 512'h025e_0070_00d8_0166_0304_007c_003b_ff8a_ffd9_00d4_fe2b_fd82_0004_0018_002b_00cd_0180_02c2_ff7a_0047_0105_0157_02ca_ff5f_00cd_00f4_fec9_02db_ff4d_feda_007f_00f6;
        response[64] = 512'hfe01_ffa7_0127_0202_00c5_009e_fffb_0057_ffed_000a_00ee_0253_fe58_00a5_ff98_017f_025c_0177_fec8_ff41_019e_0159_0105_fee4_004c_00a4_ff1b_ff56_0000_0000_0000_0000;
    end
endmodule

// Feeds the synthesis core, and checks every beat that it gives.
module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 3;
    localparam CHANNELS = 1;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 3;
    localparam FRAMES = 350;
    localparam SIGNALS = 1;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd2078;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*32-1:0] stimulus [0:65];
    reg [ROW_WORDS*16-1:0] response [0:65];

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

    function [15:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    reg  [31:0]   s_axis_tdata;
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
        stimulus[0] = 512'h0001_0003_fffe_fffe_fffd_ffff_0003_000a_fff3_0012_000f_0004_ffe0_0078_0011_0008_ffa8_0036_00ab_002d_ffbc_00eb_0041_00ff_0014_ff92_ff1b_0076_00cc_0092_ff90_0022;
        stimulus[1] = 512'hff80_ffd7_00ae_ffee_0019_00b8_0016_001d_ffd3_ffbc_00d5_014d_000c_ffaf_0049_0049_00d9_0052_0158_0071_00d9_ffd2_00c1_00c1_ff9b_01ae_fff7_ff95_005d_00b5_feef_0051;
        stimulus[2] = 512'h000f_00b9_00f9_00ac_feec_003a_0001_00aa_007a_0107_ff23_ff00_003a_0069_0147_0106_0046_ff2a_ff9b_ffcc_010b_ffd6_00c0_ffe7_0047_0020_ffd1_ffb2_0098_0060_ffa9_ff8e;
        stimulus[3] = 512'hffe9_0067_0027_0083_0159_002f_ffe1_0083_0085_0018_ffe3_fe71_0163_0075_ff3d_0064_fef1_fff1_ff2b_ff58_00e0_fedc_005d_00a6_00de_010f_ff79_008f_ffa6_ff5b_0029_fe40;
        stimulus[4] = 512'h003c_ff71_ff9f_0020_fea1_ffea_007a_ff4c_0095_fffc_ffc4_0057_0157_00b4_ffea_ff35_006c_0037_ffba_010e_0052_0003_ffed_fffe_0004_ff63_0055_ff92_004f_ffbe_00e3_0027;
        stimulus[5] = 512'h00b5_ff4a_ff72_004d_007e_ffa0_ff78_fe6d_00b5_0042_fff8_ffd2_febf_ff52_ffdd_fff4_0035_fe5a_feb3_fffe_000e_003c_00f1_ffba_ff98_0056_0047_00f1_ffa6_0022_feef_0011;
        stimulus[6] = 512'h00cd_0025_ff77_0018_006d_011f_fff6_007c_ff5d_ffb5_ff68_ffe8_00c8_016f_ff73_ff99_0020_0113_010f_ffe1_0017_0057_0007_0035_0077_006a_fe65_ffb8_ffbf_0028_ffc0_000b;
        stimulus[7] = 512'h008d_fea7_ffa2_003d_00c9_0133_0065_0037_0041_0031_0071_0068_00b0_0024_005d_ff7a_00bb_0190_0007_005d_ffd5_ff98_0168_0082_004c_0078_fffe_0060_00e1_ff4b_ff60_00af;
        stimulus[8] = 512'h00d1_0045_ff22_ff52_ffca_ff75_ffae_ffa2_ffb2_ff7f_008e_0088_00c8_00bf_ff8e_fecf_ffa6_00a4_008c_ff63_fe64_ff29_ffd9_ffdd_ffb6_ff9d_ff49_0105_ffa9_0018_ff4d_0055;
        stimulus[9] = 512'h00e2_0121_ff5c_ff98_001c_0091_00f8_0074_0039_fef3_ff7a_ffe2_00c4_ff65_00f8_005f_00ae_008d_ff72_ff7d_004b_0071_0100_ff39_ff29_ffb3_007c_00f6_ffa5_ff27_0053_009d;
        stimulus[10] = 512'hfe86_009c_ff59_0099_ff91_ffe0_0025_fec3_00cf_00b2_00cb_00d9_ff98_0022_ff6d_ff0b_0083_ff61_ff67_ff0a_fec7_0031_ff3b_ff74_005d_ff36_feeb_0104_fff2_0024_ff66_00d2;
        stimulus[11] = 512'h003a_0158_ff94_0005_fee4_ffbc_0080_0045_0047_00be_ff71_ff6c_ff67_0018_005a_004b_008e_ffb5_00a2_00cf_00fd_001d_ff70_0043_ffd3_ff4f_ffa0_fe88_0051_ff66_ffc2_0020;
        stimulus[12] = 512'hfec3_ffa4_006d_0047_0025_0006_ffee_00b5_ffac_ffbd_001c_ff8f_001c_ff26_0139_ff91_0048_ff66_ff99_fff7_0041_003e_ffab_fee9_ff90_009c_007b_ff39_ff44_ff82_00fb_ffcf;
        stimulus[13] = 512'h005b_0091_ff05_003b_ff85_ff7f_ff56_ff90_00a1_0087_ff60_00cc_0019_ff48_fefa_ff1a_0123_013d_ffbb_ffe5_ff9f_00bd_00c9_0023_0033_ff1d_ff61_001b_0085_ffa5_007d_0057;
        stimulus[14] = 512'h00c3_0081_ffb6_0030_0015_ffae_0066_ff28_ffd8_ff19_00ea_0147_ff94_ffbd_ff91_00f6_fe02_0055_ffc3_008c_0036_0055_ffec_fedc_ff86_0089_0138_003c_ff6f_0019_0068_00bc;
        stimulus[15] = 512'hff72_ff26_0045_ff6c_ff52_ffe4_ffe2_0071_ffc9_009d_00e4_0101_ffd7_ffd8_ffcb_0068_0007_ff70_0017_0108_ff40_ffea_ff7d_0094_00d6_fffe_0037_0007_0128_00d0_007f_ff81;
        stimulus[16] = 512'hff86_fff0_ffdb_fefd_ff27_feeb_00fa_ff66_008f_0015_ff39_0005_0112_010b_ffcf_ff6b_ffb3_009b_0009_012e_0135_0061_0080_00d1_ff75_0090_0048_ff11_00c9_00df_ffdd_ff94;
        stimulus[17] = 512'hff81_002b_012c_ff9f_006a_007d_00fc_0099_ff2c_002c_005e_ffb5_0070_fef8_0128_003b_ffec_00c2_ffa0_ff73_ff1d_ff2d_00d8_ff16_009f_ffd9_fffa_00b7_0066_00a2_ff60_fead;
        stimulus[18] = 512'h008e_00c5_0000_fec7_ffbe_ffc1_0048_ff21_021d_ffb7_0046_ff1f_fff0_0058_ff8c_0087_fe68_fec2_ffd1_ff1e_ffd1_ff26_ff8b_0086_ff4a_00a1_002e_fe5c_ff72_ff4f_0079_00ff;
        stimulus[19] = 512'h01a1_ff52_fedd_ffc1_0131_fffb_0088_00f0_00d9_0053_ff84_ffb8_ff87_ffda_fef0_feb8_0043_002f_ff15_000c_ff13_00ff_fffc_0008_ff59_fec0_ff8e_00e6_ffee_0031_00ee_ff8d;
        stimulus[20] = 512'h00ba_00c3_0060_ffdd_0035_01b1_002a_ffd5_ffd5_0061_fed4_ffe2_0151_003f_0018_ff81_00f7_fff8_ff8a_ff0d_000d_007e_ffe3_0061_010b_007a_ffe2_ff7b_007b_0038_ff8e_feab;
        stimulus[21] = 512'h001a_00ac_ff22_ffe1_ff38_0048_ffe7_ffee_00af_ff36_002d_0068_00b3_00b1_ffa1_0032_ff9d_ff75_0043_ffd0_005b_fecf_ffeb_fff4_ffe7_ff9d_019c_0038_0035_ffaf_ffda_002a;
        stimulus[22] = 512'h003a_012b_004e_ff96_ffd9_003f_0007_0022_00a1_ff91_002d_00d4_0089_0019_0033_ff32_00d6_017a_0033_0038_ff8e_ff82_0143_016f_0043_ffd0_fffb_000b_01ae_0122_005b_ffab;
        stimulus[23] = 512'h003e_ff9c_012b_ff7b_00cd_002a_fff1_ff4d_ffb3_ffd8_0041_ffb8_0061_ff42_ffb6_007b_012e_ff80_ff76_feb5_00ab_008d_011d_006e_ffcf_ffd9_0066_ff98_009e_00c6_005c_ffcc;
        stimulus[24] = 512'hff7d_0043_003e_0072_0107_ff9b_0071_0095_0008_00cc_ff59_ff53_00a2_ff67_ff38_00ad_00a0_00e1_fee8_0093_ffb8_fea2_ffb4_ff77_0185_0008_ffed_00b5_ffbb_002a_ff35_ff93;
        stimulus[25] = 512'hffb0_fe0f_ffa7_ff8b_003b_0009_0159_ff77_ff91_ff73_ff8d_000f_0173_0010_ff9b_ffb9_008b_004f_008e_00f4_014d_ffeb_ffc9_ff18_00d3_00c8_001b_fec0_ff5e_00ab_005a_00b4;
        stimulus[26] = 512'h00fa_0039_00a2_0003_006f_0151_010e_ff2b_ffce_0095_ffca_ffc2_ffe6_ff1f_00e5_ff79_007e_00aa_0045_ffed_ff77_ffec_ffad_ff3e_ff9b_ff5a_ffa3_fff5_016c_ffeb_0031_fff9;
        stimulus[27] = 512'h007c_00da_ffb3_008d_003e_ff1e_001b_006f_00b8_fec2_ff01_ff3b_0140_ffaf_00fc_00d6_0098_0085_ff0b_ff5e_0066_002b_002d_ff2e_ffd6_007b_001c_00f7_0014_000f_0049_000b;
        stimulus[28] = 512'hffa7_002b_00ff_ffdd_ffdf_005b_0044_ff01_ffbb_fe9b_00ac_ffe2_007f_0005_feec_ff7e_ff9e_ffa4_ff8c_ff42_fea8_0006_001b_fffc_ff6e_fea1_fef7_0070_ff90_fe9f_00c4_ff0d;
        stimulus[29] = 512'hff6a_0051_ff48_ffa9_ff98_ff90_ff82_0005_fee6_fede_00ca_ffda_ff68_0048_ff4d_00a2_ff4c_0099_0043_0098_0038_00fd_ffc4_ff15_004a_ffe1_00fe_ffa2_00c8_00cb_ffca_000e;
        stimulus[30] = 512'hff9a_008b_ff39_0057_0036_0089_00c0_0083_ffcb_ffdc_00a4_0011_0083_ff6b_0098_ffbe_00c1_ff7b_ff47_ff70_013f_0071_ffe7_ff38_ffc5_005f_001d_010a_0117_ffdb_001c_ff88;
        stimulus[31] = 512'hffb6_005c_fee2_fef2_ff7c_ff6c_ffad_0002_0040_0152_ffda_ffe9_ff60_ff8d_001a_ffcf_ff77_fe8a_006a_ffce_0005_ffde_ff21_ffb6_ff0c_ff99_ff03_ff92_ff01_ffb3_00a2_febc;
        stimulus[32] = 512'hff75_0087_003c_0027_002a_008e_ff6c_0059_ffcb_ff85_ff98_ffb3_008f_0089_ff8f_ff8d_004a_ff99_0073_ff2f_ffb4_000f_0012_ff9e_ff66_feef_ffb2_fffb_006d_ff85_fe02_fffb;
        stimulus[33] = 512'h0084_002d_ff8b_ffdd_008c_0177_ff6b_ff4e_0096_ff79_ffb7_ff5e_0045_0049_ffa3_0075_0053_0073_ff6e_fec5_008b_ffd6_00a4_ff89_ff71_004c_ffb1_0069_febf_ff94_ff9f_0034;
        stimulus[34] = 512'h009a_0020_0155_018c_009b_006d_ff9e_011d_006d_ff15_0091_ff3d_fee7_fff0_ffcb_0015_fe6f_ff6c_00f1_ff2d_0077_0052_0094_0166_ff64_0115_ffa0_ff90_007e_ff66_ff94_ff5d;
        stimulus[35] = 512'hff64_0084_ffbb_ffad_003c_ffa8_00e1_00b7_fffe_ff9a_0011_00a6_ffa0_ff88_ff0a_ff7f_0021_00b7_00ae_010f_ffd7_011d_ff3c_00ab_00ef_0001_00dc_ffd2_ff79_005b_000a_ffc6;
        stimulus[36] = 512'hfff4_ff7a_fef8_ffc1_ff6a_004e_ff55_0090_ffd1_fecc_ffd7_0090_00c3_00d9_0089_ffdc_fff9_0003_00b5_fff6_0029_ffef_0009_ffce_0014_ff57_0015_0011_ffec_ffb7_ff29_ffed;
        stimulus[37] = 512'h0016_0000_ff57_0013_0045_003e_ff33_00a7_0001_00b2_ffc2_00c2_ff58_fe63_0034_ffce_0107_0068_00f2_ff74_ff5f_ff60_0052_ffda_0035_ffe4_ff5a_ffdc_fff9_002d_ffde_ff2a;
        stimulus[38] = 512'hff53_ffd7_003e_ff21_007d_ffcc_ff94_0007_ff17_ffc9_0006_ff34_000b_ffad_fff7_0017_00cc_ff80_ff3f_ff5d_ffb5_ff45_00f3_00d1_0023_005d_ff65_014b_ff62_0011_fff9_ffdb;
        stimulus[39] = 512'h0169_ff98_001d_00be_003d_008c_ff4b_fe92_ff7e_0059_0095_0058_ff46_ffa3_ff00_ffee_000a_ffef_ff1c_fed3_0094_ffc9_0032_0067_ff1b_0051_0035_0071_007b_003f_ffee_ffc5;
        stimulus[40] = 512'h0075_011a_010c_0005_0048_ffb9_fef8_008f_0052_ff7b_ff30_fe66_0090_ffdf_fffe_0034_fec8_0045_0030_0074_014e_0029_005a_fff9_ffcf_004f_ffe6_fe91_ff96_ff2d_004e_ff67;
        stimulus[41] = 512'hff36_ffe3_ff3e_0006_0088_002a_fffa_0050_004a_011c_ff5c_ff98_0044_ff68_008d_ff83_0096_ff67_fe6f_ff45_000e_0072_ffb9_ff92_ffbe_0116_fff1_0017_00c4_ffa7_0033_ffef;
        stimulus[42] = 512'h008e_002d_ff8c_00f0_ffb6_ffc9_ffd5_005a_ff4f_fed5_001d_0008_005f_006c_014e_ff3d_ffa5_ff98_00ef_ff78_0084_00f2_0029_0002_fef2_ff0a_0038_ffa7_00c8_ff40_ff73_009e;
        stimulus[43] = 512'h00bf_ffc8_ff8b_feba_005a_0007_00fe_00ad_ffc8_001b_ffe8_001c_ffaf_00e7_ffcc_003e_0059_0053_ff05_0011_0071_00b7_005f_fea0_ffc7_0000_006d_0016_fe9e_ff1c_ffdc_ff83;
        stimulus[44] = 512'h003c_ffa8_ff14_00ac_008b_ff70_0006_ff3a_00ae_00d4_0091_ffcd_fef2_ff4a_0085_ffaa_0083_001d_ff79_007c_ffeb_0069_ffbc_ff95_00e9_ffd3_0069_0038_00af_ff10_ff51_fe64;
        stimulus[45] = 512'h0054_ff32_0111_001b_ff60_ffe2_feea_000b_0080_ffeb_ffba_ffe5_0067_0078_ffdf_00b5_0009_fff4_0015_ffec_ff79_ff51_fff9_ff9e_0018_fffd_000e_ff06_ff16_ff67_002f_ffa3;
        stimulus[46] = 512'hffe0_ff4b_fec3_0007_ff42_ff95_ffe8_ff4a_fe6c_007b_fff7_018b_ff8c_fede_fffd_0135_00ff_ffbe_0135_005f_002d_001c_0036_008e_ff23_009f_0092_0018_fff0_0067_005c_ff89;
        stimulus[47] = 512'h0064_ff8b_0118_0046_ff8f_00c9_ff3e_ffae_fff9_ff4f_feee_ff42_ff2d_00c1_ff24_ffdf_fffb_ff80_ffd2_00fd_005f_00f3_fed9_006b_ff39_00ab_005c_0060_ff77_fec4_0114_011e;
        stimulus[48] = 512'h00c4_ff84_005c_ffff_ff86_ff16_ff99_ff14_ff6b_0013_ffa9_005c_fea4_0074_001a_fef2_ff52_002a_0134_0020_ffde_00e2_fff8_00c6_ff58_ff2f_ffa5_ff01_00be_0005_ffb8_ff83;
        stimulus[49] = 512'h005f_003f_ff5a_ff45_ff55_ff91_ff8a_0002_ffb7_005b_ff9b_009f_ffdb_fe7c_ffbd_ffb1_0084_ff63_0168_ffdb_0026_ff7d_ff4f_005e_0010_ffd9_feb5_ff18_008d_0060_fff4_0015;
        stimulus[50] = 512'hff75_00f4_0005_ff48_ffbd_0096_ffed_00c8_ff8d_011c_fedc_ffcb_005b_00f0_00d7_0038_0082_0094_0115_00aa_0062_008f_ff54_00a3_013a_ff8b_0042_0099_ffc6_ffbd_ff40_feff;
        stimulus[51] = 512'h00fd_0098_ff6a_ffe3_ff5b_009a_0056_fff3_ff82_ff3b_fed6_0083_002c_0067_ffd1_ffb2_0042_0169_0043_0088_0056_002d_0089_0058_00b3_0010_0039_00e0_019f_0026_0035_fed4;
        stimulus[52] = 512'hffde_00ba_0061_fece_fe9b_ff47_0059_ffd9_008b_ffbb_ff95_0067_007c_00b4_ff37_ff87_0019_006d_0000_0046_0199_00c1_0044_000d_0009_0084_ff2a_fe77_0059_0126_ff82_ff5c;
        stimulus[53] = 512'h0017_00ee_00ca_ff98_0148_ffed_00fa_ff74_0020_0014_ff9d_0009_ff3a_fe6c_fff1_ff02_0057_ff31_fee5_fff8_fef6_ffc7_0120_ff46_0052_004b_ffed_0077_0137_00e2_0025_ff6b;
        stimulus[54] = 512'h0027_0012_0056_0143_012d_0006_003b_fffc_ff7a_00fa_ffd9_ff66_ffa0_ffff_ffdc_006a_00ce_00ff_00a3_0025_fee6_0106_0013_0015_ff9b_ff6c_ff4e_ff98_006d_00f6_ffcc_ffb1;
        stimulus[55] = 512'hffdd_00c1_0014_00b9_ffa1_ffe7_ff3b_0096_016f_00eb_ffca_001f_ffad_ffee_00e0_ff1b_fff5_00fa_00a8_ff93_ff75_ff66_014b_007a_00ad_00be_00e5_0040_fffa_004b_0054_ffd1;
        stimulus[56] = 512'h0010_febb_00a7_005b_0010_00fc_fefb_ffdd_003a_00d3_ff01_ff4f_006e_00b7_00f3_002e_0082_ff0a_ff79_ff52_0059_ff5e_0103_ffe4_007b_003a_ff34_ff46_00d3_0099_002e_feee;
        stimulus[57] = 512'hff83_00da_ffa7_ffd2_002f_ff16_006c_ffcd_008b_ffb3_fe18_ff31_0058_fffb_ff5d_ffb4_ff94_0177_ff5c_ffcb_00d3_ff1c_00aa_0045_0050_0019_001e_01a8_0022_ffaf_ffc9_0013;
        stimulus[58] = 512'hfe75_0014_ff37_0053_0044_0033_ffc4_feb9_013e_00f7_ffe9_ff5e_016c_0030_ffb3_fed6_fff5_007e_ff52_00cb_0015_0036_ff99_000c_004d_ff7f_ffbd_ffd0_00de_0079_ff7f_00cb;
        stimulus[59] = 512'hffaa_009b_0014_ff54_ff87_ffbb_006c_00e6_ff31_ffc3_007f_0080_00eb_0055_004f_00d0_ff02_00f2_00a5_ff98_0034_000b_ffb5_ff00_ffd6_ff73_0035_0005_007d_0030_fee7_002f;
        stimulus[60] = 512'h0038_00e1_ff3c_0016_ffd0_015f_0093_ff45_ffb3_00b4_00c3_00c7_ffa4_0066_fe72_ff89_0000_fff4_0010_ffa1_0094_ff66_0058_004f_0039_0011_fff8_ffe1_ffef_ff8f_ff83_fed8;
        stimulus[61] = 512'h00e1_0027_fff7_ffe8_feff_006b_ffa9_00aa_ffe7_fff7_00aa_0076_feaf_0010_ff5a_0042_ffd7_ff64_ffd9_ff2e_ff89_0126_ffd3_009a_ffbe_007e_007d_0130_006a_00a1_ff49_0068;
        stimulus[62] = 512'h00ce_0041_008d_000c_ff4f_ffe5_0021_ffae_007b_ffde_ff69_ff3b_ff1f_000e_ff2d_ff8a_0149_ffa8_006d_00dc_0051_0198_ff90_0114_0079_ff9a_00c3_00b8_0041_ffad_ffe1_ffdc;
        stimulus[63] = 512'h012f_0038_006d_00b3_0181_003e_001d_ffc5_ffec_0069_ff15_fec1_0001_000b_0015_0066_00bf_0161_ffbd_0023_0082_00ab_0165_ffaf_0066_007a_ff64_016d_ffa6_ff6e_003f_007a;
        stimulus[64] = 512'hff00_ffd3_0093_0100_0062_004f_fffe_002b_fff6_0007_0077_012a_ff2c_0052_ffcd_00c0_012d_00ba_ff64_ffa1_00cf_00ac_0081_ff72_0026_0052_ff8d_ffaa_0099_0278_fddc_0790;
        stimulus[65] = 512'h057e_fbfd_fc79_fc1f_ff41_0089_0068_028f_020d_0377_04b1_04ef_019f_0782_07ec_fa48_001b_064a_0710_fd37_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 256'h0000_0000_0000_0000_0000_0000_0001_0000_0000_0001_0000_0000_0001_0000_0000_0001;
        response[1] = 256'h004f_0013_00ec_ffbb_ff80_00aa_ff84_ff8f_0013_ffe8_0051_000e_006c_0041_009b_0096;
        response[2] = 256'h00f0_0034_ff4a_00fe_00c5_0006_ffa6_00dc_0072_ffde_00f5_008a_ff89_0081_00f0_009f;
        response[3] = 256'h0021_00f5_0094_000c_ffb8_005b_ff9a_ffb0_ffee_0097_ff51_00e5_ff98_0048_00a8_0071;
        response[4] = 256'h00ea_ff20_ff5f_ff7d_00d0_0097_00c2_ffc6_ff53_ff8e_ff36_ff53_ff9d_00f3_ffa8_ff9e;
        response[5] = 256'h0070_00b7_ffcf_ffda_ffd9_0013_009c_ffc5_ff54_0099_ff2a_0063_00aa_ffbb_00e6_ff97;
        response[6] = 256'hff19_00eb_0023_ffaf_0002_0049_0043_00e3_ffb2_00d7_fff0_ffd2_fff9_00be_ffc2_00e9;
        response[7] = 256'h00c9_0083_0074_ffda_ff9c_007f_00e1_ff89_ff56_0063_008d_0092_0035_00ae_0008_ffda;
        response[8] = 256'h00c7_007f_00c6_00b9_00be_001a_0012_00ab_ff6c_ff77_ff3b_0012_ffc3_0039_ff05_0002;
        response[9] = 256'hffda_ff24_ff56_ff0c_ffb2_ffa8_001f_00ae_fff3_00e1_00dd_0055_ffe0_00d5_005a_0032;
        response[10] = 256'hff0a_0026_ffc1_ff12_007a_ff77_ff9e_ffb6_00d6_00c6_ff0b_fff4_ffc7_00e0_002e_00dd;
        response[11] = 256'hffca_ff83_00d0_ff22_ff40_001f_ff79_00e7_ffa7_ff45_005d_0028_ffe1_000c_00f3_ffe6;
        response[12] = 256'h0062_ffbf_00af_0053_0069_ff8f_ff25_ff7c_ff91_ff94_ff72_000d_0036_0081_0072_ff50;
        response[13] = 256'hff54_0076_ff70_0008_0018_ff64_00b8_00ad_002a_0015_ff13_0019_ffaa_0016_ff45_00fa;
        response[14] = 256'h004a_00c7_00ea_0027_ffe4_0097_0019_0056_ff48_0029_ffae_fffa_00b1_ff97_ff1a_ff2e;
        response[15] = 256'h00dc_00eb_ff8a_fff7_00bb_001a_00cd_0021_ffb7_ff27_fff3_ff98_00c5_ff81_003b_ffee;
        response[16] = 256'hfff0_ffb7_007c_00e0_fff5_00cf_ff79_0070_ffcb_0033_ff88_ff12_ff21_008f_ff8c_ff5f;
        response[17] = 256'h000a_00e8_ff44_00a5_007d_0076_003d_0042_00de_004f_00a1_ff2a_0016_ff82_ffe5_00f9;
        response[18] = 256'h0056_003f_ff7d_ff31_ff46_00f4_ffc2_0072_0013_fff7_00e6_00ec_ff08_ff0c_00c4_ffa0;
        response[19] = 256'h00db_ff3d_ffa3_000f_ff99_ff15_00fc_00e3_ff73_00ab_00c8_00d0_ff30_0039_ff42_008f;
        response[20] = 256'hff80_005c_00bb_ff06_fff9_00b8_ffc9_fffe_ff7f_00d5_0089_ff52_ff53_00c1_0000_00aa;
        response[21] = 256'hff38_ffd7_ffe2_00a7_ff95_00b6_ff51_ffe6_ffc3_0038_00e4_ffb0_ffc8_ffdb_0098_0052;
        response[22] = 256'h00ad_ffdc_ff8a_0049_0091_ff69_ff2f_0086_0048_ff83_0011_0023_ffcd_00a5_ffeb_0029;
        response[23] = 256'h00e4_0056_00d2_00a6_00a8_00c2_00f4_0091_0099_00ff_ffcf_ffaa_0009_ff93_ffcf_00b1;
        response[24] = 256'hff13_0065_00ec_0016_fff7_008a_0023_ff45_000a_001a_ff78_00e2_0028_0062_ffb1_00ca;
        response[25] = 256'hff7e_ff52_ff5e_00c8_00d1_00a2_0018_ff2a_ff0e_00a0_0094_ff2c_0014_0079_ff6d_ffb9;
        response[26] = 256'h009a_00ba_ff33_00c6_ff59_ff3b_ffe3_0066_ff70_00ff_0085_ff39_0040_ffd8_0083_00a1;
        response[27] = 256'h0031_ff77_ffb5_ff65_0073_0034_ff8d_ff67_00bb_0072_0060_005d_ff30_00ee_00bc_0078;
        response[28] = 256'hff1e_0003_ff52_ff72_003c_0063_ffd0_fffc_008e_ffb3_0065_ff40_009c_00ce_ff8e_0058;
        response[29] = 256'hff8e_ff76_00c0_ff55_ffb4_00fd_ff91_ff08_ffa4_ff7f_ff89_0035_ff92_ff12_ff61_ff73;
        response[30] = 256'h009f_0012_ffe8_0037_00b6_00e8_000a_ff87_ff7d_0091_002d_001a_00a2_0031_006b_ffb9;
        response[31] = 256'hff78_007a_ff27_ff3f_0041_0092_ff5b_0095_ff87_0068_ff02_003c_ff98_ffa6_0008_0036;
        response[32] = 256'hffcf_ff49_ff40_ff79_ff68_00ab_ff34_ff20_002d_004a_003b_0013_ff5e_0043_ffa8_0001;
        response[33] = 256'hff7d_ffa4_005e_ff40_007d_0016_ff2e_00db_ff58_00dd_ffe8_fffe_ff2d_ffd4_fffc_0093;
        response[34] = 256'hffe7_ffe3_ff5a_ff20_001e_ff91_00a0_ff48_00ab_ff16_00ea_00ad_fff6_ffca_0018_002b;
        response[35] = 256'hff11_ff12_ff47_00d3_00cc_00c1_ffb2_fffa_005f_ff62_000c_ff6f_0070_ffbd_ffcc_ff47;
        response[36] = 256'h0036_ff02_ffea_00f7_0013_0077_0064_0016_ff71_ffe3_005e_ff13_ffc2_009a_0094_004d;
        response[37] = 256'h0058_0079_0022_0004_001d_ffa6_ffba_ffb2_ff8c_0012_ffc2_00ce_0016_ff56_ffed_00ef;
        response[38] = 256'h00f9_ff97_0079_0052_ffc4_0039_ffd0_ffb0_00aa_0018_ff96_ffb8_ff7b_ff69_0019_0073;
        response[39] = 256'hff42_004f_002e_ffce_ff04_ffc7_0064_00ba_0094_00b4_ff95_ff4d_ffeb_ff14_ff50_ffe3;
        response[40] = 256'h0020_ff6d_ff54_ff3c_ffba_0019_ff95_005b_0082_ff07_0028_005d_000b_ff77_ff26_ff13;
        response[41] = 256'hff7d_0043_ff31_00dc_ffdf_0041_ffcc_ff19_0007_ffb0_ffd8_ffa2_002f_006b_00c5_00af;
        response[42] = 256'hff0f_00a5_ff63_0042_0060_001c_ffcf_ffc2_008d_007a_001b_ff53_fff0_00b7_0094_ff71;
        response[43] = 256'h004a_00cc_0058_ff4e_ff92_ff55_ff45_008d_ff34_0068_00b3_fff7_ff9f_000d_006c_ffef;
        response[44] = 256'hff87_00de_003c_ffd9_ffef_ff50_ff38_ff30_ff89_0003_ff68_004e_00fc_ffc0_00df_0034;
        response[45] = 256'h0008_ffd7_ffb1_0052_0000_00e5_ff1b_00b8_008c_ff51_ff9b_ffb4_ff81_ffd9_0063_0093;
        response[46] = 256'h0008_ffd5_ffeb_0063_001e_ff51_00b8_fff2_ff69_0097_ff51_ff3c_009f_ff25_0090_0102;
        response[47] = 256'h00dd_001d_ff65_fffe_00bf_0005_001f_ffd9_0015_00de_0066_0081_ff1c_ffd2_007b_ff07;
        response[48] = 256'hffbd_fff2_ffdb_00d3_00ec_ff1d_00ad_002f_00de_ff92_0003_ff7a_ffb2_ffd2_ff27_ff55;
        response[49] = 256'h00a2_0074_00f1_ffe5_ff2d_ffab_ffa7_0066_ff50_ffe2_ff6a_ffe8_0002_ff82_ffa0_00da;
        response[50] = 256'h00c9_ff69_ff60_004c_ff3d_00c3_ffef_0068_0053_ffac_003c_ff8c_ff0f_00bb_0098_0052;
        response[51] = 256'h00d0_ff48_0053_00c5_ffc1_0089_ffb2_00db_0018_007c_00cd_ff9f_ffcf_00d5_ff4f_007f;
        response[52] = 256'h0019_0021_0076_ffd7_0077_00ed_ff15_0097_ffb8_ff4e_ff6a_ff36_ff56_0078_ffc2_0024;
        response[53] = 256'hffb9_00e7_ff51_00ff_ff92_0075_ff80_00a1_00bb_00c1_fff2_ff25_00c5_ff87_00ac_ffc8;
        response[54] = 256'hff11_0040_ff6d_ff49_ff84_00ea_fff3_ff86_007d_00ad_ff16_0075_0036_0005_ff68_0081;
        response[55] = 256'hff72_0035_00d4_0025_ff04_0019_ffd2_ffbd_0048_ff88_ff40_00f0_ff38_0012_fff7_ffed;
        response[56] = 256'h0081_ff9a_00aa_00d1_00d4_ff7b_009b_ff92_0022_00c4_002f_0055_ff43_00c0_00b0_0096;
        response[57] = 256'hff99_00ac_003f_ffc1_ff33_0067_ff58_ff1f_001b_ffef_0083_00cd_ff23_00dd_ff3b_0075;
        response[58] = 256'h005a_ff77_ff91_ff76_00e6_0071_ff7d_ff67_0062_00d2_ff0d_0065_fff5_00f8_ff09_ff6e;
        response[59] = 256'h0003_008b_0017_ffd9_ff9c_0037_004e_00c7_0057_ff4a_0037_ffa6_ffac_000a_ff03_0057;
        response[60] = 256'h00f1_002a_fffa_ff9b_0097_0057_ff9a_004f_ff71_00e4_007a_ffdb_00b8_ff36_ff4c_003f;
        response[61] = 256'h00bf_ffd0_ffc4_ffc0_004c_ffe4_0029_000a_ff47_ff19_ffc2_001d_ffff_ffec_0098_00f7;
        response[62] = 256'hff21_ffb5_0019_ff7f_00bc_ffc3_0001_00f5_ffff_0029_0044_0061_ffd2_ffae_00c6_ff72;
        response[63] = 256'hff80_ff17_00a1_00f5_0061_0078_0042_007f_0099_00da_ff39_00bc_ff74_0061_ff6b_009c;
        response[64] = 256'hff67_003b_004d_ff12_00cc_0084_0039_ff49_00ca_003c_0033_0024_001e_ffe6_00e6_00b5;
        response[65] = 256'h0013_012a_0035_004d_ffea_fe00_01ff_01ff_fe29_fe7d_0000_0000_0000_0000_0000_0000;
    end
endmodule
/* verilator lint_restore */
