// A self-checking testbench for both cores. It holds its own vectors, made by the bit-accurate model,
// and needs nothing but a simulator. From the build folder:
//
//   $ iverilog -o tb.vvp tb/stored_tb.v rtl/*.v && vvp tb.vvp
//   $ verilator --binary --top-module stored_tb tb/stored_tb.v rtl/*.v && obj_dir/Vstored_tb
//
// The synthesis core gets random symbols, and the analysis core the signal that is sent for them.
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

    stored_synthesis_check synthesis_check (.aclk(aclk), .aresetn(aresetn), .done(done[0]), .wrong(wrong[0]));
    stored_analysis_check analysis_check (.aclk(aclk), .aresetn(aresetn), .done(done[1]), .wrong(wrong[1]));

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
            $display("PASS: 1072 analysis and 1072 synthesis words are as expected");
            $finish;
        end
    end
endmodule
`ifdef VERILATOR
`end_keywords
`endif

// Feeds the synthesis core, and checks every beat that it gives.
module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 4;
    localparam CHANNELS = 2;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 8;
    localparam FRAMES = 134;
    localparam SIGNALS = 2;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd10680;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:66];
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
    wire [0:0]    m_axis_tid;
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
                if ({31'd0, m_axis_tid} !== beats * LANES % CHANNELS) reject(0, "m_axis_tid is wrong");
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
            $display("synthesis: %0d%%", percent);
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
        stimulus[65] = 256'h0179_0097_0111_00ff_00f6_ff51_ff6a_0078_00b5_003c_0194_fea1_fe00_fe00_fe00_fe00;
        stimulus[66] = 256'hfe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00_fe00;
        response[0] = 256'h0000_fffe_ffff_0004_ffff_0006_ffed_0004_0012_ffef_fffe_0046_ffc1_0025_0030_ffe6;
        response[1] = 256'hffe2_ffc9_ffea_fffe_0029_ffcc_0045_ffec_fffe_ffef_0074_ffd3_004f_0020_002d_0007;
        response[2] = 256'h006f_fff7_0014_0037_003b_ffd5_0036_fff6_ffbd_ffce_0049_0037_ffaa_fff9_002e_ffcd;
        response[3] = 256'hffe6_fff6_003f_ffbf_0026_ffc8_ffee_0031_ffb3_0000_ffc6_fff3_0051_0059_0040_0077;
        response[4] = 256'hffce_0030_fff7_ffc5_ffd8_0037_fff3_ffcf_ffaf_ffff_001e_001d_000c_fff1_0011_001b;
        response[5] = 256'hffcd_0001_0025_ffb9_fff2_ffdb_ffc2_0061_fff8_002a_003d_ffc6_ffcc_ff8a_0032_ffee;
        response[6] = 256'hffde_0019_0025_ffde_ffd0_ffc4_0040_ffd1_ffeb_0000_000a_0064_ffff_0007_0025_002d;
        response[7] = 256'hffe7_ff97_0033_ffe3_ffb0_ffe5_000f_fff6_0008_ffbc_0050_001d_0017_ffe9_0075_0038;
        response[8] = 256'h0016_002c_fff5_ffbf_ffe9_0031_ffed_ffee_ffdf_0034_ff90_ffe9_0056_fff5_ffef_ffa7;
        response[9] = 256'h0020_fff1_0014_000e_ffc4_ffd1_004c_003e_ffa0_0007_ffd5_0003_ffb6_ffdc_ffe3_ffc9;
        response[10] = 256'hfff9_0077_0047_ffcc_0039_0004_003e_002d_ffe9_ffd2_ffbe_0039_0005_ffd1_0043_ffae;
        response[11] = 256'h0012_ffc1_ff8d_0010_001b_ffe4_ffe1_0017_0000_ffad_0022_0030_ffdc_0041_000c_0008;
        response[12] = 256'h002b_003b_ffcc_ffc4_fff9_0028_ffe9_002e_ffcf_0005_002a_ffc3_0027_ff90_ffe7_0006;
        response[13] = 256'hfff2_002f_003c_ffb7_0022_000f_0006_ff98_0020_fff9_0002_002f_ffda_ffe0_005c_0007;
        response[14] = 256'hffd6_fff1_fffc_fff4_ff9f_0025_ffc6_ffd7_0013_006d_0036_fffe_0030_ffee_0029_008b;
        response[15] = 256'h001b_fff9_ffdd_0001_001c_0006_fff9_0014_006f_ffef_002c_ffcf_ffef_0020_003f_fff9;
        response[16] = 256'hffae_003e_ffde_0017_ffc3_002b_ffff_ff9c_ffb8_ffe9_0036_ffb6_0001_ffed_fffc_0033;
        response[17] = 256'hffe4_001f_001e_0064_0033_ffcc_0052_ffe0_ffec_0067_fff3_0003_0001_000f_002d_ffb6;
        response[18] = 256'h0014_ff7f_0004_0064_0023_ffb4_ffa1_0007_ffd3_ffdc_fffd_0002_00ad_ffe1_ffe0_ffd9;
        response[19] = 256'h0031_ffca_0041_ffee_ffb4_ffd4_0007_ffcc_ffcf_0008_ff9f_0022_ff9f_ffe7_0040_ffe9;
        response[20] = 256'hffd1_0009_fffe_0012_ffbd_ffaf_005d_ffd2_ffeb_ffa9_fff0_ffc4_ffb8_001c_ffed_ffda;
        response[21] = 256'hffe7_ffd5_ffd2_0035_fffd_ffa2_001b_ffed_ffe4_ffed_002d_fff5_002e_0028_000f_ffe7;
        response[22] = 256'h005f_0031_ffe8_fffa_001c_0025_001e_ffcc_000c_ffbf_002c_0023_0033_ffe2_006d_0034;
        response[23] = 256'hffb5_0021_006e_003a_0012_ffe1_0021_fffd_0046_fff6_ffde_000f_ff80_ffdc_0011_fffc;
        response[24] = 256'hffec_ffcd_004d_ffa0_001d_0004_003c_fffd_0022_ffe7_ffd1_ffab_ffe6_0065_ffe2_005b;
        response[25] = 256'hffe7_001d_000f_0002_ff80_ffd9_0026_ffb1_ffee_0016_0068_0003_003f_fff2_ffc0_ffe4;
        response[26] = 256'hffe9_002a_ffd7_000c_ffd2_ff80_0027_0028_fff5_0024_ffdd_0012_ffe3_0050_fffe_ffe3;
        response[27] = 256'h0023_0013_003e_0016_0031_ffeb_0054_0027_ff7b_ffdf_ffd1_ffc6_ffcc_fffc_fff3_000f;
        response[28] = 256'hffee_000d_ffd3_0018_fffa_003b_0071_0027_001d_fffe_ffac_0038_ff9e_0041_0022_fffa;
        response[29] = 256'hffd1_ffc8_fff5_ffff_0006_0025_ff90_ffbc_0018_001b_fff9_ffdb_fff6_0057_003a_0038;
        response[30] = 256'hfff9_fffe_0024_fffa_ffcd_ffe0_001c_0050_ffc2_0058_0021_ffaa_ffd3_fff6_0042_ffce;
        response[31] = 256'hfff6_0030_000a_ffcc_000a_ffe1_ffcb_000c_ffe4_0023_ffc2_ffd6_ffd4_0079_ffd3_ffbb;
        response[32] = 256'hffdc_ffdb_0003_0010_fff6_000b_000e_ffff_ffd6_ffe6_ffae_ffea_ffe7_ffec_0052_ffa6;
        response[33] = 256'h001c_004a_0008_fffe_ffe0_ff9d_ffed_ffe4_0002_fff9_ffff_0003_0000_fff9_fff3_0003;
        response[34] = 256'h004e_ffa4_fff8_002d_0042_001c_003b_0010_0023_ffd7_ffcf_ff6b_fff2_003c_fff5_0031;
        response[35] = 256'h0002_0011_ffd9_0034_0008_003f_0002_0014_005d_ffdb_0000_ffc9_004c_0033_0002_0046;
        response[36] = 256'hffce_0005_ffca_0008_fff1_ffc8_0024_ffed_ffc7_ffd9_002c_0032_ffe6_0006_0008_fff3;
        response[37] = 256'h0033_ffed_0028_ffbf_002a_ffb9_ffd8_ffda_0047_0006_0002_0039_0018_0042_0011_ffed;
        response[38] = 256'hffcb_0018_0015_0023_0056_fff3_fff0_ffe5_0000_000f_ffe8_fff4_0001_ff8e_ffdc_ffb6;
        response[39] = 256'hff94_0024_0009_0038_ffef_0005_ffe7_fff1_000d_005a_ffbc_ffde_0029_0021_fffe_ffcc;
        response[40] = 256'h0030_ffcd_ffda_002c_0008_007e_ffe1_ffc6_0027_0020_0019_ffaa_ffd5_0031_ffb0_002c;
        response[41] = 256'hffe1_0003_ffe5_ffcf_0041_ffe3_0047_000d_ffd7_0002_0027_ffbf_ffaf_ffee_ffd0_0015;
        response[42] = 256'hffe6_0046_0008_0034_ffe8_0016_0014_002b_ffad_fff7_0044_004e_fff1_ffd6_0010_ffbe;
        response[43] = 256'h0035_0009_ffc6_0010_ffbe_ffb8_ffeb_ffef_ffd0_fff2_0024_0026_ff88_fff6_ffd0_ffee;
        response[44] = 256'h0021_0021_ffe4_ffa6_0022_ffd2_fff7_0048_002e_001b_0048_ffb1_fff8_0021_0049_ffde;
        response[45] = 256'hffef_000e_ffc6_0019_0072_fffd_0008_ffd9_fffb_ffdd_fff1_0007_0035_ffdf_ffd6_0030;
        response[46] = 256'hffc7_0053_0005_ffcb_0020_ff7f_fff5_ffff_0024_0053_002b_0001_001e_003d_0008_0014;
        response[47] = 256'h0037_0011_005f_0047_ffd5_ffe9_ffc1_0015_ffea_ffa2_0015_ffcb_002c_ffcb_ffbd_0051;
        response[48] = 256'h0022_0048_001f_0046_fffd_006a_ffda_ffc4_001e_fffb_0014_005a_000f_ffdc_002d_ffc9;
        response[49] = 256'hffe3_0002_ffce_ffbb_0010_ffc3_fff3_ffb7_0026_002c_fff6_ffdf_0050_003f_0016_ffe4;
        response[50] = 256'hffc1_ffd5_ffce_0024_0031_ffec_002b_ffda_ffdb_ff76_0016_0000_004f_0033_0044_ffcf;
        response[51] = 256'hffe1_fff1_fff5_002d_ffc6_fffb_006c_ffc8_fff1_ffe9_ffe2_0000_ffce_0017_0086_0001;
        response[52] = 256'hffe7_003a_ffb3_fff7_0011_001f_001b_ff85_ffd9_ffe7_0052_ffa6_ffef_ffe9_fff5_ffcf;
        response[53] = 256'hffac_0033_ffe3_004e_000f_fff1_0022_0061_fff8_0063_0009_ffc7_ffa7_0000_fffb_ffca;
        response[54] = 256'hffaa_ffea_0058_ffca_0017_001d_000b_fff3_0042_fff4_fff7_0029_ffc0_ffd5_fff9_ffb8;
        response[55] = 256'hffe6_ffbc_0014_ffcb_003b_0030_ffba_ffda_0011_ff90_fff5_0023_002c_0013_fff3_0030;
        response[56] = 256'h001f_002c_006a_fff4_000a_ffcd_0026_0008_ffa6_ffcb_0016_002a_ff82_0017_ffe6_ffc3;
        response[57] = 256'h0003_ffa4_001a_ffe2_fff0_0019_0035_ffc7_ffa4_fff1_ffa8_fffe_fff0_0073_002f_ffe1;
        response[58] = 256'hfff8_004e_0070_ffd1_ffca_006a_000f_fff0_ffe4_0004_000d_0005_001d_ffb7_0025_0002;
        response[59] = 256'hffeb_ffdf_ffdc_0022_0009_0031_001b_ff99_ffec_002a_ffe6_0022_001b_003a_0055_fff0;
        response[60] = 256'h001b_0019_001b_0024_ffb6_ffb8_0005_fff0_0048_0061_ffef_0016_0032_0019_0025_0037;
        response[61] = 256'h0031_fff5_ffc6_ffb3_004c_ffc0_000a_001a_fff7_fff7_ffbe_ffce_fffd_ffb2_0025_ffe7;
        response[62] = 256'h004e_0012_0006_002f_fffb_ffe4_ffd9_0045_0045_ff8c_0005_ffb3_0013_ffef_002e_ffd1;
        response[63] = 256'hffd8_001b_0082_ffdd_0013_001c_0015_fff8_ffd1_000e_ff9b_0014_ffa4_fff6_0015_0021;
        response[64] = 256'h0007_0003_004f_0029_005a_ffd2_0030_0005_fffe_fff1_006e_0007_ffd2_ffc8_000f_ffc5;
        response[65] = 256'hffeb_002d_fff1_003c_004d_ffb0_000b_0004_005e_0014_004c_0033_0007_000e_0007_0015;
        response[66] = 256'h0029_0035_fff4_0096_ffc3_0029_ffc3_ffeb_ffe1_0040_ff66_ffd9_ffe1_003f_ff60_ffcb;
    end
endmodule

// Feeds the analysis core, and checks every beat that it gives.
module stored_analysis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 4;
    localparam CHANNELS = 2;
    localparam LANES = 1;  // words in a beat
    localparam FRAME_BEATS = 8;
    localparam FRAMES = 134;
    localparam SIGNALS = 2;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd11748;
    localparam [63:0] PROGRESS_CLOCKS = 64'd20000;

    // SIGNALS signals of FRAMES frames each. A row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:66];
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
    wire [0:0]    m_axis_tid;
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
                if ({31'd0, m_axis_tid} !== beats * LANES % CHANNELS) reject(0, "m_axis_tid is wrong");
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
        stimulus[0] = 256'h0000_fffe_ffff_0004_ffff_0006_ffed_0004_0012_ffef_fffe_0046_ffc1_0025_0030_ffe6;
        stimulus[1] = 256'hffe2_ffc9_ffea_fffe_0029_ffcc_0045_ffec_fffe_ffef_0074_ffd3_004f_0020_002d_0007;
        stimulus[2] = 256'h006f_fff7_0014_0037_003b_ffd5_0036_fff6_ffbd_ffce_0049_0037_ffaa_fff9_002e_ffcd;
        stimulus[3] = 256'hffe6_fff6_003f_ffbf_0026_ffc8_ffee_0031_ffb3_0000_ffc6_fff3_0051_0059_0040_0077;
        stimulus[4] = 256'hffce_0030_fff7_ffc5_ffd8_0037_fff3_ffcf_ffaf_ffff_001e_001d_000c_fff1_0011_001b;
        stimulus[5] = 256'hffcd_0001_0025_ffb9_fff2_ffdb_ffc2_0061_fff8_002a_003d_ffc6_ffcc_ff8a_0032_ffee;
        stimulus[6] = 256'hffde_0019_0025_ffde_ffd0_ffc4_0040_ffd1_ffeb_0000_000a_0064_ffff_0007_0025_002d;
        stimulus[7] = 256'hffe7_ff97_0033_ffe3_ffb0_ffe5_000f_fff6_0008_ffbc_0050_001d_0017_ffe9_0075_0038;
        stimulus[8] = 256'h0016_002c_fff5_ffbf_ffe9_0031_ffed_ffee_ffdf_0034_ff90_ffe9_0056_fff5_ffef_ffa7;
        stimulus[9] = 256'h0020_fff1_0014_000e_ffc4_ffd1_004c_003e_ffa0_0007_ffd5_0003_ffb6_ffdc_ffe3_ffc9;
        stimulus[10] = 256'hfff9_0077_0047_ffcc_0039_0004_003e_002d_ffe9_ffd2_ffbe_0039_0005_ffd1_0043_ffae;
        stimulus[11] = 256'h0012_ffc1_ff8d_0010_001b_ffe4_ffe1_0017_0000_ffad_0022_0030_ffdc_0041_000c_0008;
        stimulus[12] = 256'h002b_003b_ffcc_ffc4_fff9_0028_ffe9_002e_ffcf_0005_002a_ffc3_0027_ff90_ffe7_0006;
        stimulus[13] = 256'hfff2_002f_003c_ffb7_0022_000f_0006_ff98_0020_fff9_0002_002f_ffda_ffe0_005c_0007;
        stimulus[14] = 256'hffd6_fff1_fffc_fff4_ff9f_0025_ffc6_ffd7_0013_006d_0036_fffe_0030_ffee_0029_008b;
        stimulus[15] = 256'h001b_fff9_ffdd_0001_001c_0006_fff9_0014_006f_ffef_002c_ffcf_ffef_0020_003f_fff9;
        stimulus[16] = 256'hffae_003e_ffde_0017_ffc3_002b_ffff_ff9c_ffb8_ffe9_0036_ffb6_0001_ffed_fffc_0033;
        stimulus[17] = 256'hffe4_001f_001e_0064_0033_ffcc_0052_ffe0_ffec_0067_fff3_0003_0001_000f_002d_ffb6;
        stimulus[18] = 256'h0014_ff7f_0004_0064_0023_ffb4_ffa1_0007_ffd3_ffdc_fffd_0002_00ad_ffe1_ffe0_ffd9;
        stimulus[19] = 256'h0031_ffca_0041_ffee_ffb4_ffd4_0007_ffcc_ffcf_0008_ff9f_0022_ff9f_ffe7_0040_ffe9;
        stimulus[20] = 256'hffd1_0009_fffe_0012_ffbd_ffaf_005d_ffd2_ffeb_ffa9_fff0_ffc4_ffb8_001c_ffed_ffda;
        stimulus[21] = 256'hffe7_ffd5_ffd2_0035_fffd_ffa2_001b_ffed_ffe4_ffed_002d_fff5_002e_0028_000f_ffe7;
        stimulus[22] = 256'h005f_0031_ffe8_fffa_001c_0025_001e_ffcc_000c_ffbf_002c_0023_0033_ffe2_006d_0034;
        stimulus[23] = 256'hffb5_0021_006e_003a_0012_ffe1_0021_fffd_0046_fff6_ffde_000f_ff80_ffdc_0011_fffc;
        stimulus[24] = 256'hffec_ffcd_004d_ffa0_001d_0004_003c_fffd_0022_ffe7_ffd1_ffab_ffe6_0065_ffe2_005b;
        stimulus[25] = 256'hffe7_001d_000f_0002_ff80_ffd9_0026_ffb1_ffee_0016_0068_0003_003f_fff2_ffc0_ffe4;
        stimulus[26] = 256'hffe9_002a_ffd7_000c_ffd2_ff80_0027_0028_fff5_0024_ffdd_0012_ffe3_0050_fffe_ffe3;
        stimulus[27] = 256'h0023_0013_003e_0016_0031_ffeb_0054_0027_ff7b_ffdf_ffd1_ffc6_ffcc_fffc_fff3_000f;
        stimulus[28] = 256'hffee_000d_ffd3_0018_fffa_003b_0071_0027_001d_fffe_ffac_0038_ff9e_0041_0022_fffa;
        stimulus[29] = 256'hffd1_ffc8_fff5_ffff_0006_0025_ff90_ffbc_0018_001b_fff9_ffdb_fff6_0057_003a_0038;
        stimulus[30] = 256'hfff9_fffe_0024_fffa_ffcd_ffe0_001c_0050_ffc2_0058_0021_ffaa_ffd3_fff6_0042_ffce;
        stimulus[31] = 256'hfff6_0030_000a_ffcc_000a_ffe1_ffcb_000c_ffe4_0023_ffc2_ffd6_ffd4_0079_ffd3_ffbb;
        stimulus[32] = 256'hffdc_ffdb_0003_0010_fff6_000b_000e_ffff_ffd6_ffe6_ffae_ffea_ffe7_ffec_0052_ffa6;
        stimulus[33] = 256'h001c_004a_0008_fffe_ffe0_ff9d_ffed_ffe4_0002_fff9_ffff_0003_0000_fff9_fff3_0003;
        stimulus[34] = 256'h004e_ffa4_fff8_002d_0042_001c_003b_0010_0023_ffd7_ffcf_ff6b_fff2_003c_fff5_0031;
        stimulus[35] = 256'h0002_0011_ffd9_0034_0008_003f_0002_0014_005d_ffdb_0000_ffc9_004c_0033_0002_0046;
        stimulus[36] = 256'hffce_0005_ffca_0008_fff1_ffc8_0024_ffed_ffc7_ffd9_002c_0032_ffe6_0006_0008_fff3;
        stimulus[37] = 256'h0033_ffed_0028_ffbf_002a_ffb9_ffd8_ffda_0047_0006_0002_0039_0018_0042_0011_ffed;
        stimulus[38] = 256'hffcb_0018_0015_0023_0056_fff3_fff0_ffe5_0000_000f_ffe8_fff4_0001_ff8e_ffdc_ffb6;
        stimulus[39] = 256'hff94_0024_0009_0038_ffef_0005_ffe7_fff1_000d_005a_ffbc_ffde_0029_0021_fffe_ffcc;
        stimulus[40] = 256'h0030_ffcd_ffda_002c_0008_007e_ffe1_ffc6_0027_0020_0019_ffaa_ffd5_0031_ffb0_002c;
        stimulus[41] = 256'hffe1_0003_ffe5_ffcf_0041_ffe3_0047_000d_ffd7_0002_0027_ffbf_ffaf_ffee_ffd0_0015;
        stimulus[42] = 256'hffe6_0046_0008_0034_ffe8_0016_0014_002b_ffad_fff7_0044_004e_fff1_ffd6_0010_ffbe;
        stimulus[43] = 256'h0035_0009_ffc6_0010_ffbe_ffb8_ffeb_ffef_ffd0_fff2_0024_0026_ff88_fff6_ffd0_ffee;
        stimulus[44] = 256'h0021_0021_ffe4_ffa6_0022_ffd2_fff7_0048_002e_001b_0048_ffb1_fff8_0021_0049_ffde;
        stimulus[45] = 256'hffef_000e_ffc6_0019_0072_fffd_0008_ffd9_fffb_ffdd_fff1_0007_0035_ffdf_ffd6_0030;
        stimulus[46] = 256'hffc7_0053_0005_ffcb_0020_ff7f_fff5_ffff_0024_0053_002b_0001_001e_003d_0008_0014;
        stimulus[47] = 256'h0037_0011_005f_0047_ffd5_ffe9_ffc1_0015_ffea_ffa2_0015_ffcb_002c_ffcb_ffbd_0051;
        stimulus[48] = 256'h0022_0048_001f_0046_fffd_006a_ffda_ffc4_001e_fffb_0014_005a_000f_ffdc_002d_ffc9;
        stimulus[49] = 256'hffe3_0002_ffce_ffbb_0010_ffc3_fff3_ffb7_0026_002c_fff6_ffdf_0050_003f_0016_ffe4;
        stimulus[50] = 256'hffc1_ffd5_ffce_0024_0031_ffec_002b_ffda_ffdb_ff76_0016_0000_004f_0033_0044_ffcf;
        stimulus[51] = 256'hffe1_fff1_fff5_002d_ffc6_fffb_006c_ffc8_fff1_ffe9_ffe2_0000_ffce_0017_0086_0001;
        stimulus[52] = 256'hffe7_003a_ffb3_fff7_0011_001f_001b_ff85_ffd9_ffe7_0052_ffa6_ffef_ffe9_fff5_ffcf;
        stimulus[53] = 256'hffac_0033_ffe3_004e_000f_fff1_0022_0061_fff8_0063_0009_ffc7_ffa7_0000_fffb_ffca;
        stimulus[54] = 256'hffaa_ffea_0058_ffca_0017_001d_000b_fff3_0042_fff4_fff7_0029_ffc0_ffd5_fff9_ffb8;
        stimulus[55] = 256'hffe6_ffbc_0014_ffcb_003b_0030_ffba_ffda_0011_ff90_fff5_0023_002c_0013_fff3_0030;
        stimulus[56] = 256'h001f_002c_006a_fff4_000a_ffcd_0026_0008_ffa6_ffcb_0016_002a_ff82_0017_ffe6_ffc3;
        stimulus[57] = 256'h0003_ffa4_001a_ffe2_fff0_0019_0035_ffc7_ffa4_fff1_ffa8_fffe_fff0_0073_002f_ffe1;
        stimulus[58] = 256'hfff8_004e_0070_ffd1_ffca_006a_000f_fff0_ffe4_0004_000d_0005_001d_ffb7_0025_0002;
        stimulus[59] = 256'hffeb_ffdf_ffdc_0022_0009_0031_001b_ff99_ffec_002a_ffe6_0022_001b_003a_0055_fff0;
        stimulus[60] = 256'h001b_0019_001b_0024_ffb6_ffb8_0005_fff0_0048_0061_ffef_0016_0032_0019_0025_0037;
        stimulus[61] = 256'h0031_fff5_ffc6_ffb3_004c_ffc0_000a_001a_fff7_fff7_ffbe_ffce_fffd_ffb2_0025_ffe7;
        stimulus[62] = 256'h004e_0012_0006_002f_fffb_ffe4_ffd9_0045_0045_ff8c_0005_ffb3_0013_ffef_002e_ffd1;
        stimulus[63] = 256'hffd8_001b_0082_ffdd_0013_001c_0015_fff8_ffd1_000e_ff9b_0014_ffa4_fff6_0015_0021;
        stimulus[64] = 256'h0007_0003_004f_0029_005a_ffd2_0030_0005_fffe_fff1_006e_0007_ffd2_ffc8_000f_ffc5;
        stimulus[65] = 256'hffeb_002d_fff1_003c_004d_ffb0_000b_0004_005e_0014_004c_0033_009e_0026_01e4_ff77;
        stimulus[66] = 256'hfeff_015f_ff07_ff1e_0022_ffd0_00a3_001a_00dd_0083_013b_012c_01e0_0067_fe92_01fb;
        response[0] = 256'h0000_0000_0000_0000_0001_0000_0001_ffff_fffd_0001_0001_0000_fffe_0001_fffe_0000;
        response[1] = 256'h0001_0000_0004_ffff_009d_0024_01e4_ff78_fefb_0166_ff04_ff17_0023_ffd1_00a6_001a;
        response[2] = 256'h00d9_0080_013c_012e_01ea_0063_fe90_01f7_0196_fffe_ff49_01c4_00e3_ffb4_01fa_011b;
        response[3] = 256'hff0a_0108_01eb_013d_0040_01eb_012a_0011_ff70_00b9_ff2d_ff5c_ffd6_0135_fea3_01c8;
        response[4] = 256'hff2b_0095_014d_00ef_01de_fe3a_feb6_fefd_01a1_0133_0184_ff89_fe9c_ff24_fe64_fe9a;
        response[5] = 256'hff38_01ed_ff4f_ff33_00e2_017b_ffa2_ffad_ffb7_002a_0131_ff8d_fea9_012f_fe46_00c3;
        response[6] = 256'h0155_ff71_01c9_ff32_fe22_01d7_004c_ff52_0002_008f_0093_01bf_ff63_01ba_ffdc_ffa2;
        response[7] = 256'hfff1_0179_ff86_01da_0197_0108_00ee_ffae_ff37_0103_01c0_ff0f_fe9a_00c7_011e_0129;
        response[8] = 256'h0061_0161_000d_ffb1_018d_00fc_0192_0174_018e_002e_0025_0167_fedf_feee_fe69_0029;
        response[9] = 256'hff89_0078_fe0b_ffff_ffb6_fe44_fea7_fe01_ff67_ff4c_0047_0162_ffdf_01d5_01c4_00b2;
        response[10] = 256'hffb5_01b1_00b9_006b_fe11_004b_ff7e_fe17_00f8_fee3_ff37_ff6e_01c4_018b_fe10_ffe6;
        response[11] = 256'hff8c_01c7_0064_01b4_ff97_fefe_01a6_fe48_fe6f_003b_fef8_01dc_ff47_fe89_00c7_0054;
        response[12] = 256'hffc3_001c_01ea_ffd3_00cd_ff7c_015f_00b0_00d4_ff1b_fe34_fef6_ff22_ff26_fedc_001b;
        response[13] = 256'h006d_0106_00e2_fe91_fea9_00ed_feda_0008_0031_febc_017a_0160_005c_0023_fe21_0035;
        response[14] = 256'hff4f_002a_fe82_01eb_0092_01a0_01dc_0053_ffc2_012b_0032_00ac_fe8f_0056_ff53_ffee;
        response[15] = 256'h0167_ff27_fe2a_fe59_01c4_01d9_ff11_ffed_0177_003c_01a2_0048_ff6e_fe3f_ffe4_ff34;
        response[16] = 256'h0193_fef4_0076_ffe0_ffe1_ff6d_0102_01ca_ffee_01af_fefb_00dc_ff92_006c_ff10_fe09;
        response[17] = 256'hfe43_0121_ff0c_feb9_0016_01e0_fe8a_0148_0101_00ed_007a_008a_01c0_0096_014b_fe53;
        response[18] = 256'h002e_feef_ffcd_01f3_00b3_0086_fef4_fe54_fe88_01e4_ff84_00e1_0024_fff5_01d5_01dd;
        response[19] = 256'hfe02_fe16_018a_ff3f_01ba_fe6d_ff41_001e_ff2d_fe16_01fa_01d2_fedc_0157_0198_01af;
        response[20] = 256'hfe5c_006f_fe78_0114_fefb_00c0_0175_fe08_fff5_0171_ff93_fff7_fefb_01b0_011f_fe9f;
        response[21] = 256'hfea3_018d_0001_0154_fe66_ffad_ffcc_0155_ff26_0170_fe98_ffca_ff81_0070_01ce_ff5d;
        response[22] = 256'hff8f_ffb4_0134_00b0_015d_ffb5_ff0d_0095_0128_fec6_fe59_010c_0098_ff03_001f_0047;
        response[23] = 256'hff95_014a_ffd3_004e_01c2_00af_01a4_014c_0158_0183_01ea_012e_0130_01ff_ff95_ff4c;
        response[24] = 256'h000d_ff1a_ff9e_0161_fe11_00d3_01de_002c_ffee_0117_004e_fe81_0015_0030_fef4_01c1;
        response[25] = 256'h0058_00c1_ff5b_01a5_ff03_fe9d_feb6_0193_019d_014c_0032_fe4c_fe0d_0149_0124_fe46;
        response[26] = 256'h002d_00f6_fed0_ff71_0135_0178_fe68_0186_fead_fe79_ffc8_00dd_fedc_01fe_011c_fe75;
        response[27] = 256'h0083_ffad_0109_0142_006f_fef1_ff60_febd_00e7_0063_ff0e_fec7_0177_00e9_00c7_00bc;
        response[28] = 256'hfe4f_01e2_017c_00fb_fe38_0008_fe9e_fedd_0076_00cd_ff9d_fff4_012c_ff63_00c5_fe78;
        response[29] = 256'h0139_019f_ff16_00aa_ff17_feea_0180_feb1_ff62_0203_ff25_fe00_ff48_fefe_ff0b_0064;
        response[30] = 256'hff2b_fe16_fec1_feea_014a_0021_ffd1_0074_016d_01d7_0013_ff0f_fef4_012f_005b_0032;
        response[31] = 256'h014f_0066_00d6_ff6b_feee_00f5_fe3c_fe76_0087_012c_feb9_0128_ff0e_00d2_fe04_007f;
        response[32] = 256'hff36_ff49_0018_006e_ffa9_fe82_fe80_fef1_fec9_015d_fe64_fe2f_005d_009c_007f_0028;
        response[33] = 256'hfebd_0091_ff50_0000_fef6_ff45_00c0_fe75_0000_0000_0000_0000_0000_0002_0000_ffff;
        response[34] = 256'h0000_ffff_fffe_0001_fffd_ffff_ffff_fffe_0001_0003_fffe_0000_0160_fe29_01d6_016a;
        response[35] = 256'hffec_ff93_0032_0058_fe20_fe15_fe92_01aa_01a3_0186_ff64_ffef_00c0_fec7_0016_fedc;
        response[36] = 256'h00e5_ff79_ff96_fe91_0072_fdfe_ffd5_0209_0022_00f4_00d2_002e_fee0_ffc9_00b9_fe23;
        response[37] = 256'hff79_0136_012d_009c_00b1_00f7_0047_0001_003e_ff44_ff70_ff67_ff12_0021_ff85_01ab;
        response[38] = 256'h002f_fea7_ffdb_01e1_01f9_ff21_00ec_00ac_ff86_0074_ff9c_ff56_0154_0030_ff25_ff6f;
        response[39] = 256'hfef4_fec9_0035_00ed_fe75_009f_0062_ff98_fe07_ff91_00da_017b_012c_017a_ff2b_fe97;
        response[40] = 256'hffdc_fe28_fe97_ffc1_0044_fede_fe96_fe7d_ff75_0031_ff2d_00bb_0115_fe10_0059_00c4;
        response[41] = 256'h001c_fee9_fe37_fe29_fef6_0088_fe65_01ba_ffbd_008a_ff91_fe20_0011_ff5b_ffb3_ff40;
        response[42] = 256'h005e_00d8_0191_0164_fe10_0152_fec5_008c_00bb_0038_ff96_ff80_011c_00fb_0033_fe9c;
        response[43] = 256'hffe0_0178_0129_fed6_0095_019b_00b3_fe9b_ff25_fe9c_fe88_011b_fe54_00d8_016d_fff3;
        response[44] = 256'hff42_0020_00e8_ffe4_ff0e_01d1_007b_ffac_ffe3_fea1_fe65_fe4c_ff13_0000_fece_009f;
        response[45] = 256'h0200_ff76_01c0_0069_0015_ffab_ff62_00ad_fffc_01c8_fe2b_0165_011a_fe95_ff2e_ff67;
        response[46] = 256'hfefd_ffb3_00cc_0134_000f_ffab_ffdc_00cc_003d_fe9e_016c_ffec_fec7_0132_fe9e_fe65;
        response[47] = 256'h0141_fe40_0129_0206_01c4_003c_fec3_fff9_018f_0003_003d_ffac_0024_01c1_00d4_00fc;
        response[48] = 256'hfe2e_ffa6_00f4_fe0c_ff74_ffe3_ffbf_01b8_01d6_fe36_0164_0065_01c2_ff1f_fffa_fef5;
        response[49] = 256'hff5f_ffa6_fe4e_fe9d_013b_00ea_01f5_ffd0_fe5c_ff56_ff54_00cb_fe94_ffc5_fedb_ffd1;
        response[50] = 256'h000d_fefd_ff3d_01b9_019f_fec9_fec0_009b_fe69_018c_ffdd_00d7_00a6_ff5a_007c_ff16;
        response[51] = 256'hfe1a_0183_0132_00a8_01b2_fe84_00aa_0196_ff82_0115_ff5c_01bb_002c_00f7_019b_ff36;
        response[52] = 256'hff9a_01a7_fea1_0101_0031_0045_00f8_ffb0_00f1_01ea_fe28_012d_ff71_fe9e_fed4_fe58;
        response[53] = 256'hfeb1_00ef_ff81_0049_ff74_01dc_fea4_01fc_ff24_00f1_ff01_014e_0177_0179_ffe4_fe4c;
        response[54] = 256'h0192_ff02_0157_ff93_fe16_008e_fed4_fe82_ff04_01d4_ffe6_ff07_00fd_0168_fe2a_00e4;
        response[55] = 256'h0076_0006_fed5_0108_fee4_0069_01b9_004e_fe0e_0034_ffa9_ff7c_0097_ff0f_fe7f_01f0;
        response[56] = 256'hfe6d_0026_ffea_ffdf_0105_ff26_0157_01a2_01bb_feef_0131_ff1b_0040_0184_0062_00ab;
        response[57] = 256'hfe79_0192_0163_012c_ff28_015d_0081_ff78_fe64_00cd_feb0_fe33_0037_ffd6_010a_01a3;
        response[58] = 256'hfe39_01c5_fe7a_00f3_00b7_feec_ff20_fee5_01d8_00e4_fef5_fec8_00ce_01a8_fe15_00c6;
        response[59] = 256'hffe7_01f8_fdfc_fed7_0004_011d_0031_ffb1_ff32_006f_00a7_01a1_00b3_fe8f_0075_ff50;
        response[60] = 256'hff58_000e_fe03_00b0_01f7_0052_fff7_ff29_0136_00ae_ff2b_00a2_fedc_01dd_00f8_ffb0;
        response[61] = 256'h0183_fe69_fe94_0088_0186_ff9a_ff83_ff86_009c_ffc7_004d_0015_fe81_fe32_ff86_003e;
        response[62] = 256'hfffc_ffdb_0140_01f3_fe41_ff69_0031_ff01_0189_ff81_0005_01f9_fff9_0057_0086_00c6;
        response[63] = 256'hff9e_ff53_018b_fee4_fef8_fe22_0148_01fa_00c2_00ee_008d_0102_0138_01bf_fe71_0174;
        response[64] = 256'hfedc_00c3_fed6_0139_fed0_007f_009a_fe1f_019a_010f_006c_fe90_01a7_0075_0067_0049;
        response[65] = 256'h0035_ffcd_01dd_0170_ffd1_0202_0099_00f9_ff7d_ffd0_fe9f_013e_0175_00d5_ffe4_ff1b;
        response[66] = 256'h0148_fe96_0119_01af_05a5_fe84_037a_ff76_0045_0310_fbb7_07ee_fe39_014e_f763_f952;
    end
endmodule
/* verilator lint_restore */
