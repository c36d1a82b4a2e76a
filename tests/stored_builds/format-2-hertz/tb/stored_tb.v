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
            $display("PASS: 1080 analysis and 1080 synthesis words are as expected");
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
    localparam CHANNELS = 3;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 12;
    localparam FRAMES = 90;
    localparam SIGNALS = 3;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd14716;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:67];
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

    function [15:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            input_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    function [15:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    reg  [15:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    wire [15:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire          m_axis_tlast;
    wire [1:0]    m_axis_tuser;
    wire [1:0]    m_axis_tid;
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
        .m_axis_tid(m_axis_tid),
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
                $display("analysis, frame %0d, word %0d of channel %0d: %0s",
                    frames, (beats * LANES + lane) / CHANNELS, (beats * LANES + lane) % CHANNELS, reason);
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
                if ({30'd0, m_axis_tid} !== beats * LANES % CHANNELS) reject(0, "m_axis_tid is wrong");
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
        stimulus[64] = 256'hffd5_01fd_0094_00f7_ff7b_ffce_fea1_0143_0149_00f5_fffb_ff18_0166_fe00_0167_017d;
        stimulus[65] = 256'h0179_0097_0111_00ff_00f6_ff51_ff6a_0078_00b5_003c_0194_fea1_01d7_fe0c_017b_01f9;
        stimulus[66] = 256'hfe68_fe31_ff47_0035_0171_0178_0146_00eb_ff71_ff7a_0031_fe08_ff98_ff20_fecc_019f;
        stimulus[67] = 256'h01cd_ff21_fe71_fea5_0167_ff08_01d7_003a_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 256'h002d_ffe8_fffd_fffd_000e_001c_ffcc_0032_020b_fe2a_ff31_ff9d_ff0b_ff28_fca3_fe6e;
        response[1] = 256'h0033_fee1_0281_01d8_0446_0048_002a_feb0_0310_0337_034a_fe4a_020e_016d_043a_0175;
        response[2] = 256'h036f_ff31_006d_00f2_033e_ffb1_fb4a_ff5c_042d_0043_fd32_0125_fe6e_ffd6_fe95_0128;
        response[3] = 256'h0019_ff70_029e_0032_0318_ff58_00a7_0594_fef1_053c_012d_ffe4_01ef_fb39_003f_fd87;
        response[4] = 256'hfb5f_fffe_fedc_fe52_ffc5_fdd3_fec9_010f_0189_fd13_025e_019d_fffc_fc4f_0090_00db;
        response[5] = 256'hff21_0051_fe44_ffb8_0203_feed_02b0_032e_ff7b_fcf0_f9b3_fe28_0230_ff1b_021d_00e9;
        response[6] = 256'h026d_00ad_fd7b_0205_0190_fe95_0127_01f9_043d_ffa3_0160_02f7_ffff_fb5f_fc98_0034;
        response[7] = 256'h018a_fea3_fdc2_ff66_0391_0248_feea_01ac_03b5_fdf3_01e0_002d_02f6_0115_0218_fe38;
        response[8] = 256'hfbc3_0297_0009_00b5_fe27_0154_006b_01cf_fba2_00b3_01ab_036b_ff0e_fe35_0032_fdc2;
        response[9] = 256'h05a3_ff7f_fd71_00fc_01cb_fdfb_fe2c_005d_fd01_003b_fd40_03c3_fe70_0116_020c_ffa9;
        response[10] = 256'h0152_ff7b_024a_fd14_0137_fa75_02e9_022e_002d_004a_feb8_03c7_fda3_ff8e_fdbf_fcb9;
        response[11] = 256'h009d_036a_0119_03f5_01eb_0084_fbcd_ff8f_01f9_0120_ff65_fe21_fdf7_0370_0038_fd5d;
        response[12] = 256'hfbae_ff6b_00e5_ff8e_024d_fe7b_fecf_00c9_fd7c_fda7_ff0e_ff93_0165_006d_0335_0212;
        response[13] = 256'h0083_03cb_fe9b_fdce_fe7a_0040_026d_01e5_0592_ff25_ff34_0413_00e1_fe60_fea5_ffbe;
        response[14] = 256'hfed3_00ec_ff5a_033a_fea3_0349_0213_0134_0116_fca1_02aa_fe59_02cd_fbb0_0471_0092;
        response[15] = 256'hfd61_019f_fef7_feaf_00ae_013f_0149_fd36_0105_ffd6_ffba_fc98_027a_022d_fe37_ffae;
        response[16] = 256'hfd2e_ff01_ffd3_03e5_fcd8_fcc2_fdc1_015f_0208_fe9d_02f5_0160_0359_fef8_0378_03ee;
        response[17] = 256'h025b_fe11_fff4_00ce_fe58_febd_01f6_fbf5_0107_02d1_ff85_0024_fe29_fb21_feed_00d1;
        response[18] = 256'h03d3_ff34_031f_02d3_fe52_031c_fb32_0248_ff9e_0455_001e_fc38_ff4e_fff5_ffcb_fde2;
        response[19] = 256'h04ea_01c6_fa25_fe67_fea8_0322_fde6_0221_0078_ff50_fc4a_05f1_000f_fd65_fdda_fdf7;
        response[20] = 256'h00a1_fc5c_fe5e_02eb_0021_fca8_feda_ffcb_ffd6_01ba_005e_0363_001b_01d2_fd9c_02d6;
        response[21] = 256'h0087_fcc4_ffcf_046d_014b_0061_fe5e_feeb_016e_03db_01d2_fe9c_fe66_0244_03fd_ff24;
        response[22] = 256'h0068_00fc_0176_fff5_01f2_ffca_fdad_000b_003e_ffe7_000a_fff6_002d_009c_ffc0_fff6;
        response[23] = 256'h0288_fe98_ffc1_0033_fdf6_fdc8_03d6_ff6f_01f4_ff3d_fc05_021f_014d_009e_fc80_0162;
        response[24] = 256'hfec3_ffa6_025d_fea1_02dd_013a_02ce_01c8_fdcb_02fb_00fa_02e9_02ef_008c_fef0_01cc;
        response[25] = 256'hfd79_f9a8_fc09_0133_0019_006d_0052_ff7c_013d_fdb6_04ea_ffbd_fd70_fffb_026a_0313;
        response[26] = 256'h0237_ff61_fa3f_02fc_00e2_fe44_01d6_ffd8_ff9d_03bf_ff9f_ff3c_feb9_ff22_ffc5_fe83;
        response[27] = 256'h0236_fc36_02bf_fddf_0248_fbee_fd7b_005b_fd79_02c3_fda8_0375_0053_ff16_0142_01b3;
        response[28] = 256'h00a5_ff91_00f9_00e2_010a_fd07_00f3_fb79_fe21_fe15_0097_02aa_fefb_fea3_fb2d_fde1;
        response[29] = 256'hfbef_fdd1_0448_00e8_fd18_0397_0040_00f3_0156_ffe6_0103_fe36_0323_fdb4_0075_ff3e;
        response[30] = 256'hff2d_fbd0_ff83_010a_02bd_ff72_015c_004e_fc7b_ff0b_fdb6_ff7e_fffa_fda6_0426_0090;
        response[31] = 256'hfea4_ffff_0212_031c_fe6f_ff31_01b1_048c_fcd7_02e2_ff59_fffa_fce7_fe83_fd81_0154;
        response[32] = 256'h006d_fbdc_02a1_0130_ff01_ff00_ff67_001b_fe50_ffda_fe91_03bf_ffed_00ee_0197_fb8f;
        response[33] = 256'h0096_fe40_ff96_03bf_fe6c_ff47_ffcc_0321_feeb_039f_fef9_02bb_fe1b_fd64_0048_0137;
        response[34] = 256'h01b2_004e_01a5_fac8_00f8_024d_fe54_fc48_fbcc_0444_ffc2_ffc9_0488_0342_0050_01c6;
        response[35] = 256'hfd78_fec5_0213_0154_fee9_ffd6_001e_fdb2_fe5c_0019_03c6_fc63_03c3_00d6_fdfc_ff6b;
        response[36] = 256'hfdd4_fed6_fc77_0194_01a3_fde8_fdc1_fe7b_02d3_0063_006a_006e_fd98_002a_011f_ffb7;
        response[37] = 256'hff8a_ffc5_00b3_ff58_01a3_0458_0272_025f_0321_02d9_00e6_ff20_fef6_00a4_fcd0_ff47;
        response[38] = 256'hffa5_ffb5_0227_ffce_fd27_fe37_010f_ff39_00a9_0082_fc76_00f0_ff07_0062_fe28_01ad;
        response[39] = 256'h02da_0354_fea0_015f_f9e9_fed3_035e_0039_fd84_0231_0115_ff0f_fe44_fe48_0148_ff5b;
        response[40] = 256'h00b1_0226_03df_0095_fc7b_02e8_fe3f_fdf8_fd4b_fe06_018d_fec0_00fe_00d6_000a_050f;
        response[41] = 256'hfcf3_fdd8_0032_ffca_036c_fd41_00b4_fde2_fffe_0133_fd58_014b_009f_00f8_01b2_040a;
        response[42] = 256'h00ff_fd71_ffa8_ffac_006e_fb46_fed5_ffb4_0196_fc32_ff56_ff7f_fb72_ff59_02be_fdb7;
        response[43] = 256'h01b8_ff28_fd15_02ce_0035_0004_fd27_0082_010e_fe9f_fccd_00f2_fbed_01af_0183_0123;
        response[44] = 256'hfd7d_ff86_00a3_ff7e_048e_001a_034c_0113_ff61_0152_fef3_fc48_012e_00fd_0146_0119;
        response[45] = 256'hfff9_0009_000a_fffb_0007_0014_0012_001a_ffe4_0072_00e0_ffee_0059_00c5_0028_ffb2;
        response[46] = 256'hfe6c_014c_fb4c_ff2f_00f1_ffa4_05ab_0045_035a_0488_ffd1_fd32_ffcd_fe0e_022f_fff3;
        response[47] = 256'h0285_fc24_ff7f_fdf6_fe43_ff8c_fd63_037c_ffaf_00b7_ffda_fe35_032d_040e_0301_011f;
        response[48] = 256'hffed_012e_fedc_fb29_fb67_0044_ff05_fe24_02de_fbb5_0198_ff7d_fd47_ffce_ff12_fd9d;
        response[49] = 256'hfe13_030e_ff86_028d_ff8d_0216_0222_0180_00a3_0429_02f7_ff4a_ffdd_fdab_fd51_01ad;
        response[50] = 256'h00bf_010b_0121_0282_0097_fcfc_fbaf_0047_0339_0365_037d_ffc3_015a_018b_fdec_fe3c;
        response[51] = 256'h02f7_ff5d_fea5_0446_0016_ff24_feba_fe9c_017d_ffe5_01c3_048a_0154_ff3d_00b7_fdee;
        response[52] = 256'hfb7a_002c_02de_0487_fe80_fd9d_fdcc_ff62_027a_ffbd_01d9_01e0_0108_0113_01ad_0575;
        response[53] = 256'h0262_fff7_fffe_04e9_fef1_fb4f_02a7_fe3b_fce4_ff7f_fc27_fd4a_ffdd_fd4e_ff17_0278;
        response[54] = 256'h0152_ff19_0358_003b_ff56_ff2c_0493_0243_00db_fd55_febb_028c_fe7e_0168_fbb6_0207;
        response[55] = 256'hff0e_0281_03d6_ff3f_ffdc_0191_fe5b_03b4_02df_00d9_015e_00c2_0292_02e0_fec1_fe5d;
        response[56] = 256'h0104_fd3b_fd91_fb9c_0239_fdae_fe30_01ee_018a_ffd5_fced_023a_fc38_ff80_fd32_0301;
        response[57] = 256'h00b9_fd6d_0300_ffeb_0134_01b7_fdad_011b_fe80_027b_0308_0544_0060_fef3_0091_fe1a;
        response[58] = 256'hfffa_fc8d_03dc_fe91_ff94_fde5_0227_03d7_ff96_fadb_027e_030f_0144_fe31_00e3_0130;
        response[59] = 256'h00a8_0322_00dc_0143_fd72_01b3_fee9_fdaa_02bb_00ba_02f0_029c_ffe9_fd9b_022d_fca5;
        response[60] = 256'h01e7_fcfb_ff0b_036b_ff2f_0315_0426_ffbd_ffca_0102_0216_ff19_ffac_fd8c_015a_fe5e;
        response[61] = 256'hfc76_01c7_ff61_ffce_02b0_00b3_0001_febd_ff2b_036b_fb8c_02ab_019e_019f_01fd_fdba;
        response[62] = 256'h0212_010b_ff84_0067_ffcd_ff9d_fdc1_0198_ff62_0183_fe82_fcfa_056d_04bc_fd9e_fef2;
        response[63] = 256'h01ad_004f_0148_ff6e_fefc_ff02_01e9_03b6_001c_0002_fd56_05fc_01c6_fdf1_ff86_ff82;
        response[64] = 256'h01ae_fce9_031a_fd54_0259_fe75_00f6_fe1e_0442_0050_fd24_ff2d_fed4_028c_0194_021a;
        response[65] = 256'h02ca_010f_00d1_0359_005e_ff48_03a9_fe67_057a_0229_ff00_fcb9_ffbf_020e_01a3_fe98;
        response[66] = 256'h015f_ff90_fe9e_0146_0172_ff35_0341_fa94_fdba_05cf_fcf8_fe03_0476_ffbc_ff77_ff38;
        response[67] = 256'hfe0e_004b_fe1e_0131_fda4_00ed_0195_fd7c_0000_0000_0000_0000_0000_0000_0000_0000;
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
    localparam CHANNELS = 3;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 12;
    localparam FRAMES = 90;
    localparam SIGNALS = 3;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd13432;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:67];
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

    function [15:0] input_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            input_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : stimulus[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    function [15:0] output_beat(input integer frame, input integer beat);
        integer lane, n;
        for (lane = 0; lane < LANES; lane = lane + 1) begin
            n = place(frame, beat * LANES + lane);
            output_beat[lane * 16 +: 16] = n < 0 ? 16'd0 : response[n / ROW_WORDS][(ROW_WORDS - 1 - n % ROW_WORDS) * 16 +: 16];
        end
    endfunction

    reg  [15:0]   s_axis_tdata;
    reg           s_axis_tvalid;
    wire          s_axis_tready;
    reg           s_axis_tlast;
    wire [15:0]   m_axis_tdata;
    wire          m_axis_tvalid;
    reg           m_axis_tready;
    wire [1:0]    m_axis_tid;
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
        .m_axis_tid(m_axis_tid),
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
                $display("synthesis, frame %0d, word %0d of channel %0d: %0s",
                    frames, (beats * LANES + lane) / CHANNELS, (beats * LANES + lane) % CHANNELS, reason);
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
                if ({30'd0, m_axis_tid} !== beats * LANES % CHANNELS) reject(0, "m_axis_tid is wrong");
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
        stimulus[0] = 256'h0016_fff4_ffff_ffff_0007_000e_ffe7_0019_0104_ff14_ff98_ffce_ff84_ff93_fe51_ff37;
        stimulus[1] = 256'h0019_ff72_0142_00ed_0222_0024_0015_ff59_0187_019d_01a5_ff25_0105_00b7_021d_00ba;
        stimulus[2] = 256'h01b6_ff99_0036_007a_019e_ffd8_fda4_ffad_0217_0022_fe9a_0093_ff37_ffed_ff4a_0095;
        stimulus[3] = 256'h000b_ffb8_0150_0018_018a_ffac_0054_02cc_ff78_029e_0096_fff2_00f6_fd9d_0020_fec3;
        stimulus[4] = 256'hfdad_ffff_ff6e_ff29_ffe3_fee9_ff65_0089_00c4_fe89_012f_00ce_fffd_fe27_0047_006d;
        stimulus[5] = 256'hff90_0027_ff21_ffdc_0100_ff76_0157_0198_ffbd_fe77_fcd8_ff13_0116_ff8f_010f_0075;
        stimulus[6] = 256'h0135_0057_febe_0103_00c6_ff4c_0093_00fd_021e_ffd1_00b1_017b_fffe_fdaf_fe4b_001a;
        stimulus[7] = 256'h00c4_ff53_fee1_ffb3_01c6_0123_ff75_00d5_01d8_fef9_00f1_0017_017b_008a_010d_ff1c;
        stimulus[8] = 256'hfde0_014c_0004_005a_ff11_00aa_0035_00e7_fdd1_0059_00d5_01b5_ff86_ff1b_0019_fee2;
        stimulus[9] = 256'h02d0_ffc0_feb9_007f_00e3_fefe_ff17_002f_fe7f_001c_fe9f_01e2_ff36_008b_0105_ffd6;
        stimulus[10] = 256'h00a6_ffbe_0125_fe8a_009a_fd3b_0174_0115_0016_0025_ff5c_01e4_fed1_ffc7_fedf_fe5b;
        stimulus[11] = 256'h004d_01b5_008c_01fb_00f5_0042_fde6_ffc7_00fd_0091_ffb1_ff11_fefb_01b7_001c_feae;
        stimulus[12] = 256'hfdd6_ffb6_0072_ffc7_0125_ff3c_ff67_0065_febd_fed3_ff87_ffc9_00b2_0038_019a_010a;
        stimulus[13] = 256'h0041_01e4_ff4d_fee8_ff3b_0020_0137_00f2_02c7_ff91_ff99_0209_006f_ff30_ff52_ffdf;
        stimulus[14] = 256'hff69_0076_ffac_019d_ff51_01a5_0109_009c_008b_fe4f_0155_ff2f_0166_fdd7_0238_0049;
        stimulus[15] = 256'hfeaf_00d1_ff7d_ff58_0055_009e_00a4_fe9c_0081_ffeb_ffde_fe4c_013d_0116_ff1d_ffd7;
        stimulus[16] = 256'hfe96_ff81_ffea_01f2_fe6b_fe61_fee2_00af_0103_ff4e_017b_00b0_01ad_ff7c_01bd_01f7;
        stimulus[17] = 256'h012a_ff09_fffa_0068_ff2a_ff60_00fa_fdfc_0083_0169_ffc3_0013_ff14_fd91_ff76_0069;
        stimulus[18] = 256'h01e8_ff9a_0190_0169_ff29_018d_fd98_0123_ffce_022b_0010_fe1d_ffa5_fffb_ffe6_fef1;
        stimulus[19] = 256'h0274_00e4_fd13_ff33_ff54_0192_fef4_0113_003b_ffa8_fe25_02f8_0007_feb2_feec_fefa;
        stimulus[20] = 256'h0050_fe2e_ff2f_0176_0011_fe54_ff6d_ffe6_ffeb_00dc_002e_01b2_000d_00e9_fece_016b;
        stimulus[21] = 256'h0042_fe60_ffe7_0237_00a4_0031_ff31_ff74_00b6_01ee_00ea_ff4d_ff30_0123_01fe_ff91;
        stimulus[22] = 256'h0033_007e_00bb_fffa_00f9_ffe5_fed6_0005_001f_fff4_0005_fffb_0016_004d_ffe0_fffa;
        stimulus[23] = 256'h0144_ff4c_ffe1_001a_fef9_fee3_01eb_ffb8_00fa_ff9f_fe03_0112_00a6_004f_fe40_00b1;
        stimulus[24] = 256'hff5f_ffd3_012e_ff51_0170_009c_0167_00e3_fee6_017d_007d_0175_0176_0047_ff79_00e5;
        stimulus[25] = 256'hfebc_fcd3_fe06_009b_000d_0036_0029_ffbe_009d_fedb_0276_ffdf_feb7_fffd_0134_018a;
        stimulus[26] = 256'h011b_ffb1_fd21_017d_0070_ff23_00eb_ffed_ffcd_01df_ffd0_ff9e_ff5b_ff90_ffe2_ff43;
        stimulus[27] = 256'h011b_fe1a_015f_fef0_0122_fdf7_febd_002e_feba_0161_fed5_01b9_0029_ff8c_00a0_00da;
        stimulus[28] = 256'h0051_ffc9_007c_0071_0083_fe82_0079_fdbc_ff11_ff0a_004a_0155_ff7c_ff51_fd97_fef0;
        stimulus[29] = 256'hfdf6_fee9_0225_0075_fe8c_01cb_0020_0078_00ab_fff3_0081_ff1c_0190_feda_0039_ffa0;
        stimulus[30] = 256'hff98_fde7_ffc1_0084_015d_ffba_00af_0026_fe3c_ff85_fedc_ffc0_fffb_fed2_0214_0048;
        stimulus[31] = 256'hff52_0000_0109_018e_ff35_ff98_00d8_0246_fe69_0172_ffad_fffd_fe74_ff41_fec0_00aa;
        stimulus[32] = 256'h0034_fded_0150_0098_ff7e_ff7f_ffb4_000e_ff27_ffed_ff49_01e0_fff5_0078_00cc_fdc8;
        stimulus[33] = 256'h004b_ff20_ffcb_01df_ff35_ffa5_ffe6_0190_ff74_01d0_ff7c_015e_ff0d_feb3_0024_009c;
        stimulus[34] = 256'h00d9_0026_00d2_fd64_007b_0127_ff29_fe23_fde5_0222_ffe0_ffe4_0243_01a2_0029_00e4;
        stimulus[35] = 256'hfebb_ff63_010a_00aa_ff74_ffed_000e_fed8_ff2d_000e_01e3_fe31_01e0_006a_feff_ffb7;
        stimulus[36] = 256'hfee9_ff6a_fe3c_00ca_00d0_fef5_fee1_ff3d_0168_0031_0035_0037_feca_0014_008f_ffdc;
        stimulus[37] = 256'hffc3_ffe0_005b_ffac_00d1_022c_0139_0131_0190_016d_0073_ff90_ff7a_0052_fe69_ffa2;
        stimulus[38] = 256'hffd2_ffda_0114_ffe8_fe93_ff1c_0089_ff9e_0055_0040_fe3b_0078_ff83_0031_ff14_00d6;
        stimulus[39] = 256'h016d_01aa_ff51_00af_fcf4_ff69_01ae_001c_fec1_0119_008b_ff87_ff22_ff26_00a4_ffad;
        stimulus[40] = 256'h0057_0112_01f0_004a_fe3c_0174_ff1f_fefd_fea6_ff03_00c6_ff5f_007d_006a_0004_0287;
        stimulus[41] = 256'hfe79_feeb_0019_ffe5_01b5_fea0_005b_fef0_fffd_0099_fead_00a5_004f_007c_00d9_0203;
        stimulus[42] = 256'h007f_feb7_ffd4_ffd6_0036_fda3_ff6b_ffda_00cb_fe19_ffac_ffc0_fdb7_ffad_0160_fedb;
        stimulus[43] = 256'h00da_ff94_fe8b_0166_0019_0003_fe93_0041_0086_ff4f_fe65_0079_fdf5_00d7_00c0_0092;
        stimulus[44] = 256'hfebe_ffc3_0052_ffbe_0245_000d_01a6_0089_ffb0_00aa_ff7a_fe23_0097_007f_00a4_008d;
        stimulus[45] = 256'hfffe_0004_0005_ffff_0003_000b_0009_000c_fff1_0038_006f_fff8_002b_0061_0013_ffd9;
        stimulus[46] = 256'hff35_00a6_fda5_ff97_0078_ffd2_02d6_0022_01ac_0244_ffe8_fe9a_ffe6_ff07_0118_fff9;
        stimulus[47] = 256'h0141_fe13_ffc0_fefb_ff20_ffc6_feb4_01be_ffd7_005c_ffed_ff1a_0196_0207_0182_008f;
        stimulus[48] = 256'hfff5_0098_ff6e_fd95_fdb3_0023_ff82_ff12_016d_fdda_00cd_ffbe_fea3_ffe7_ff89_fecf;
        stimulus[49] = 256'hff09_0188_ffc3_0147_ffc5_010b_0112_00c1_0050_0213_017b_ffa5_ffee_fed4_fea9_00d6;
        stimulus[50] = 256'h005e_0086_0091_0140_004b_fe7f_fdd7_0024_019b_01b2_01be_ffe2_00ab_00c6_fef5_ff1e;
        stimulus[51] = 256'h017a_ffae_ff51_0223_0009_ff92_ff5d_ff4e_00bd_fff3_00e2_0246_00a9_ff9e_005b_fef7;
        stimulus[52] = 256'hfdbd_0014_016e_0244_ff3e_fecd_fee5_ffb1_013c_ffde_00ec_00f0_0081_0089_00d5_02ba;
        stimulus[53] = 256'h0130_fffd_fffd_0275_ff77_fda6_0153_ff1f_fe72_ffc0_fe13_fea4_ffee_fea7_ff8b_013c;
        stimulus[54] = 256'h00a7_ff8c_01ad_001d_ffaa_ff95_024a_0121_006e_feaa_ff5d_0147_ff3e_00b5_fddb_0103;
        stimulus[55] = 256'hff86_0141_01eb_ffa0_ffec_00c8_ff2e_01db_016f_006c_00b0_0061_0149_0170_ff60_ff2e;
        stimulus[56] = 256'h0081_fe9f_fec9_fdce_011c_fed7_ff18_00f6_00c4_ffec_fe77_011d_fe1c_ffc0_fe97_0181;
        stimulus[57] = 256'h005b_feb8_0180_fff6_0098_00dc_fed6_008d_ff3e_013d_0184_02a1_002d_ff78_0048_ff0d;
        stimulus[58] = 256'hfffc_fe47_01ed_ff48_ffcb_fef3_0114_01eb_ffca_fd6c_013f_0188_00a1_ff18_0072_0097;
        stimulus[59] = 256'h0054_0191_006d_00a1_feba_00d9_ff75_fed6_015c_005c_0177_014f_fff3_fecd_0116_fe53;
        stimulus[60] = 256'h00f1_fe7d_ff85_01b7_ff96_018b_0212_ffde_ffe3_0081_010a_ff8d_ffd6_fec7_00ad_ff2f;
        stimulus[61] = 256'hfe39_00e3_ffb0_ffe7_0157_0059_ffff_ff5e_ff95_01b5_fdc7_0156_00cf_00cf_00fe_fedc;
        stimulus[62] = 256'h0108_0085_ffc3_0033_ffe6_ffd0_fee0_00cc_ffb1_00c2_ff40_fe80_02b5_025f_fece_ff7a;
        stimulus[63] = 256'h00d6_0029_00a4_ffb8_ff7e_ff81_00f4_01db_000d_0000_feab_02fe_00e2_fef9_ffc2_ffc1;
        stimulus[64] = 256'h00d5_fe75_018d_feaa_012b_ff3b_007b_ff10_021f_0027_fe92_ff97_ff69_0146_00cb_010d;
        stimulus[65] = 256'h0164_0089_0069_01ad_002f_ffa5_01d5_ff34_02bb_0114_ff81_fe5d_ffde_0107_00d3_ff4c;
        stimulus[66] = 256'h00ae_ffc7_ff4e_00a3_00b9_ff9b_01a0_fd4a_04f0_0133_0f21_fbb8_f7fa_0afc_f83f_f8f2;
        stimulus[67] = 256'h0113_fe82_051f_00d1_06ef_041b_09de_0963_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 256'h0000_0000_0000_0000_0000_0000_ffff_0000_0000_ffff_0000_0000_0000_0000_ffff_0000;
        response[1] = 256'h0001_0000_ffff_0000_0050_0013_00f8_ffba_ff7d_00b3_ff81_ff8e_0011_ffe7_0051_000d;
        response[2] = 256'h006e_0042_009f_0098_00f3_0032_ff43_00ff_00cb_0002_ffa5_00e3_0073_ffda_0101_0089;
        response[3] = 256'hff86_0085_00f3_00a0_0022_00fa_009a_000b_ffb8_005a_ff95_ffae_ffea_009e_ff4a_00e8;
        response[4] = 256'hff94_0049_00a9_0076_00ee_ff17_ff57_ff7c_00d3_009e_00c5_ffc4_ff4b_ff8c_ff30_ff4c;
        response[5] = 256'hff9b_00fa_ffa5_ff9e_0073_00c2_ffcf_ffd7_ffda_0013_009c_ffc4_ff52_009d_ff21_0062;
        response[6] = 256'h00ab_ffb5_00ed_ff94_ff11_00ec_0024_ffa9_ffff_0049_0047_00e1_ffb0_00e0_ffee_ffd2;
        response[7] = 256'hfffa_00c0_ffc1_00f0_00cb_0086_007a_ffd8_ff9b_0082_00e4_ff86_ff4d_0065_0090_0094;
        response[8] = 256'h0032_00b1_000b_ffd9_00ca_0083_00cb_00b9_00c7_001b_0010_00b3_ff6a_ff71_ff30_0014;
        response[9] = 256'hffc3_0039_ff02_0002_ffd8_ff1e_ff52_feff_ffb3_ffa7_0022_00b0_fff4_00ee_00e6_0057;
        response[10] = 256'hffdd_00d9_005c_0035_ff06_0028_ffbd_ff0c_007c_ff70_ff9d_ffb4_00e1_00c8_ff04_fff5;
        response[11] = 256'hffc7_00e5_002e_00de_ffcb_ff7c_00d5_ff20_ff37_0020_ff79_00f0_ffa3_ff41_0066_0029;
        response[12] = 256'hffe1_000a_00f6_ffea_0067_ffbd_00b4_0056_0069_ff8d_ff1a_ff7c_ff8e_ff91_ff6e_000d;
        response[13] = 256'h0038_0084_0074_ff49_ff52_0076_ff67_0007_0018_ff5c_00bf_00ae_002d_0014_ff0f_001a;
        response[14] = 256'hffa8_0015_ff3d_00f9_004c_00d0_00f1_0026_ffe2_0098_0015_0058_ff45_002d_ffaa_fff7;
        response[15] = 256'h00b3_ff92_ff16_ff2c_00e5_00f0_ff86_fff9_00bd_001b_00d6_0021_ffb4_ff1b_fff2_ff97;
        response[16] = 256'h00ca_ff7c_003f_ffee_fff0_ffb3_0082_00e4_fff6_00da_ff77_0071_ffc8_0034_ff85_ff04;
        response[17] = 256'hff21_0092_ff83_ff5c_000a_00f5_ff3f_00a6_0082_0079_003f_0046_00e0_004d_00a8_ff27;
        response[18] = 256'h0015_ff7b_ffe4_00f7_0059_0041_ff7c_ff29_ff43_00f5_ffbe_0074_0014_fff8_00e7_00ed;
        response[19] = 256'hfefe_ff06_00ca_ff9d_00db_ff35_ffa1_000d_ff97_ff05_0101_00e7_ff6f_00ac_00ca_00db;
        response[20] = 256'hff2b_0039_ff38_008e_ff7e_0062_00c0_ff01_fffb_00bd_ffc9_fffa_ff7d_00d9_0091_ff50;
        response[21] = 256'hff52_00cb_0001_00aa_ff30_ffd7_ffe3_00ac_ff93_00b8_ff4b_ffe5_ffc2_0039_00e8_ffad;
        response[22] = 256'hffc8_ffd8_009b_0055_00af_ffda_ff84_004c_0000_0000_0000_0000_0000_ffff_0000_0000;
        response[23] = 256'h0000_0000_0001_0001_ffff_ffff_ffff_0000_0000_ffff_0000_ffff_009a_0102_ffce_ffa8;
        response[24] = 256'h0006_ff8b_ffcd_00b1_ff08_006a_00f1_0015_fff8_0089_0026_ff3f_0009_0019_ff76_00e2;
        response[25] = 256'h002d_0064_ffae_00d4_ff7e_ff4d_ff58_00c9_00d2_00ab_0019_ff26_ff06_00a1_0094_ff1f;
        response[26] = 256'h0015_007c_ff66_ffb9_009c_00c6_ff32_00c7_ff54_ff38_ffe2_006a_ff6e_0100_008c_ff3a;
        response[27] = 256'h0040_ffd3_0086_00a0_0035_ff77_ffb3_ff5d_0073_0034_ff89_ff65_00bc_0077_0062_005e;
        response[28] = 256'hff28_00f5_00bd_007e_ff1a_0003_ff4a_ff6f_003a_0068_ffd0_fff9_0098_ffb1_0066_ff39;
        response[29] = 256'h009c_00d5_ff88_0058_ff8d_ff71_00c5_ff54_ffb1_0100_ff90_ff00_ffa2_ff7b_ff83_0034;
        response[30] = 256'hff92_ff06_ff5e_ff72_00a6_0011_ffe8_003b_00b9_00ec_000c_ff87_ff7b_009a_0030_0019;
        response[31] = 256'h00a8_0037_006d_ffb5_ff79_007d_ff1b_ff3b_0043_0097_ff5a_0096_ff84_006a_fefb_0041;
        response[32] = 256'hff9a_ffa3_0009_0035_ffd1_ff3f_ff3d_ff77_ff64_00ae_ff33_ff18_002f_004c_0041_0013;
        response[33] = 256'hff5d_004a_ffa4_0000_ff7a_ffa2_0064_ff37_007f_0017_ff25_00dd_ff56_00ea_ffe5_0000;
        response[34] = 256'hff25_ffd4_fffd_0099_ffe5_ffe5_ff53_ff1f_0020_ff89_00a5_ff47_00b2_ff11_00f0_00b5;
        response[35] = 256'hfff6_ffca_0018_002d_ff0d_ff05_ff44_00d6_00d3_00c6_ffb0_fff9_0062_ff5f_000a_ff6d;
        response[36] = 256'h0072_ffba_ffca_ff46_0037_fefe_ffea_0103_0014_007b_006a_0017_ff6e_ffe1_005f_ff0f;
        response[37] = 256'hffc0_009f_0098_004f_0059_0080_0023_0004_001d_ffa0_ffb8_ffb0_ff87_0011_ffbf_00d7;
        response[38] = 256'h0015_ff52_ffec_00f1_00fd_ff90_0079_0053_ffc3_0038_ffce_ffab_00aa_0017_ff92_ffb6;
        response[39] = 256'hff7b_ff63_001b_0075_ff3b_0051_0030_ffcd_ff02_ffc6_006d_00bd_0098_00bf_ff94_ff4d;
        response[40] = 256'hffec_ff12_ff4c_ffe0_0021_ff69_ff4c_ff3e_ffba_0018_ff93_005f_008b_ff04_002b_0061;
        response[41] = 256'h000d_ff72_ff1b_ff14_ff7b_0046_ff2f_00df_ffdf_0044_ffcb_ff0d_0009_ffad_ffd8_ff9e;
        response[42] = 256'h0031_0070_00ca_00b0_ff06_00a7_ff5f_0046_005f_001e_ffcf_ffbf_008f_0082_001a_ff4f;
        response[43] = 256'hfff1_00bc_0096_ff6b_004b_00cf_005f_ff4b_ff90_ff4c_ff43_008d_ff2b_006c_00b8_fff9;
        response[44] = 256'hffa0_000a_0070_fff0_ff87_00ec_003f_ffd7_ffee_ff4c_ff35_ff26_ff87_0002_ff61_0050;
        response[45] = 256'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0001_ffff_0000_0000_0000_0001_0000;
        response[46] = 256'h0000_0000_ffff_0001_0008_ffd4_ffec_0063_001e_ff48_00bb_fff3_ff61_0096_ff4c_ff33;
        response[47] = 256'h00a0_ff21_0096_0102_00e0_0022_ff61_fffd_00c8_0004_001e_ffd8_0015_00e5_0069_0080;
        response[48] = 256'hff19_ffd0_007e_ff06_ffb8_fff0_ffdb_00dd_00ef_ff1a_00b5_0031_00e1_ff8c_0001_ff7a;
        response[49] = 256'hffae_ffd2_ff24_ff4d_00a4_0077_00ff_ffe6_ff2c_ffa9_ffa4_0067_ff49_ffe1_ff67_ffe8;
        response[50] = 256'h0004_ff7e_ff9c_00db_00cf_ff61_ff5b_004f_ff36_00c6_fff0_006b_0053_ffa8_003f_ff8a;
        response[51] = 256'hff0d_00c3_009c_0052_00d9_ff42_0056_00ca_ffbf_008b_ffae_00dd_0018_0080_00d2_ff9b;
        response[52] = 256'hffcb_00d8_ff4a_0081_001a_0021_007d_ffd7_0079_00f8_ff11_0097_ffb7_ff4a_ff66_ff29;
        response[53] = 256'hff56_0078_ffbe_0024_ffba_00f2_ff4d_0100_ff8f_0076_ff7f_00a9_00be_00c2_fff4_ff22;
        response[54] = 256'h00c8_ff7f_00b1_ffc5_ff07_0043_ff68_ff40_ff83_00ec_fff3_ff85_0081_00b7_ff14_0074;
        response[55] = 256'h003a_0007_ff66_0085_ff72_0035_00de_0025_ff05_0017_ffd2_ffbc_0049_ff84_ff3e_00f9;
        response[56] = 256'hff35_0010_fff3_ffef_0083_ff91_00ad_00d0_00dd_ff77_009f_ff8b_0021_00c4_0033_0056;
        response[57] = 256'hff3f_00cb_00b5_0096_ff95_00b1_0042_ffbd_ff30_0068_ff52_ff19_001d_ffea_0087_00d0;
        response[58] = 256'hff1b_00e2_ff36_007a_0059_ff72_ff8d_ff71_00eb_0074_ff7a_ff64_0069_00d8_ff06_0067;
        response[59] = 256'hfff6_00fe_fefe_ff6c_0005_0091_0018_ffd8_ff98_0039_0051_00ce_0058_ff44_003c_ffa6;
        response[60] = 256'hffac_0009_fefe_0058_00fc_002c_fffc_ff95_0099_0057_ff91_0051_ff6f_00f3_007b_ffda;
        response[61] = 256'h00bf_ff32_ff48_0043_00c0_ffce_ffc0_ffc2_004f_ffe1_0028_000a_ff3d_ff12_ffc1_001e;
        response[62] = 256'hfffe_ffee_00a0_00fa_ff20_ffb1_0019_ff7f_00c5_ffbf_0003_00ff_fffd_002b_0048_0064;
        response[63] = 256'hffcf_ffa7_00ca_ff70_ff79_ff11_00a3_00fa_0063_007a_0047_0082_009b_00e3_ff35_00bd;
        response[64] = 256'hff6e_0065_ff64_00a0_ff65_003d_004e_ff0f_00ce_0088_003c_ff46_00d3_003c_0035_0023;
        response[65] = 256'h001d_ffe6_00f0_00b7_ffe8_0103_004b_007c_ffbd_ffe5_ff4d_00a2_00a6_007d_fffc_ff8a;
        response[66] = 256'h00b6_fefc_00b4_00c1_00bd_004d_008b_0082_007f_ffce_ff7b_001e_00b1_ffe7_0133_fe00;
        response[67] = 256'h0179_0188_fe81_008c_01ff_fe00_01ff_01ff_0000_0000_0000_0000_0000_0000_0000_0000;
    end
endmodule
/* verilator lint_restore */
