// A self-checking testbench for both cores. It holds its own vectors, made by the bit-accurate model,
// and needs nothing but a simulator. From the build folder:
//
//   $ iverilog -o tb.vvp tb/stored_tb.v rtl/*.v && vvp tb.vvp
//   $ verilator --binary --top-module stored_tb tb/stored_tb.v rtl/*.v && obj_dir/Vstored_tb
//
// The first half of each stream runs at full rate, and the second with gaps and backpressure.
// The last line printed is the verdict. A wrong word also gives an exit status other than 0.

/* verilator lint_off DECLFILENAME */
module stored_tb;
    reg aclk = 1'b0;
    reg aresetn = 1'b0;
    reg [2:0] reset_clocks = 3'd0;
    wire [1:0] done;
    wire [1:0] wrong;

    initial forever #5 aclk = ~aclk;

    stored_analysis_check analysis_check (.aclk(aclk), .aresetn(aresetn), .done(done[0]), .wrong(wrong[0]));
    stored_synthesis_check synthesis_check (.aclk(aclk), .aresetn(aresetn), .done(done[1]), .wrong(wrong[1]));

    always @(posedge aclk) begin
        if (reset_clocks == 3'd4) aresetn <= 1'b1;
        else reset_clocks <= reset_clocks + 3'd1;

        if (aresetn && wrong != 2'b00) begin
            $display("FAIL");
`ifdef __ICARUS__
            $fatal(1);
`else
            $stop;
            $finish;
`endif
        end else if (aresetn && done == 2'b11) begin
            $display("PASS: 1050 analysis and 1074 synthesis words are as expected");
            $finish;
        end
    end
endmodule

module stored_analysis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 6;
    localparam WORDS = 1050;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd9300;
    localparam [63:0] QUIET_CLOCKS = 64'd136;

    // Each row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:65];
    reg [ROW_WORDS*16-1:0] response [0:65];

    reg  [7:0]  s_axis_tdata;
    reg         s_axis_tvalid;
    wire        s_axis_tready;
    wire [15:0] m_axis_tdata;
    wire        m_axis_tvalid;
    reg         m_axis_tready;
    wire        m_axis_tlast;
    wire [2:0]  m_axis_tuser;
    wire        overflow;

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

    integer sent;
    integer received;
    reg [63:0] idle_clocks;
    reg [22:0] dice;
    reg stalled;

    wire [31:0] band = received % BANDS;
    wire [15:0] expected = response[received / ROW_WORDS][(ROW_WORDS - 1 - received % ROW_WORDS) * 16 +: 16];

    always @(posedge aclk) begin
        dice <= aresetn ? {dice[21:0], dice[22] ^ dice[17]} : 23'h5a17c3;
        m_axis_tready <= aresetn && (received < WORDS / 2 || dice[0] || dice[9]);
        if (!aresetn) begin
            sent <= 0;
            s_axis_tvalid <= 1'b0;
        end else if (!s_axis_tvalid || s_axis_tready) begin
            s_axis_tvalid <= 1'b0;
            if (sent < WORDS && (sent < WORDS / 2 || dice[4] || dice[15])) begin
                s_axis_tvalid <= 1'b1;
                s_axis_tdata <= stimulus[sent / ROW_WORDS][(ROW_WORDS - 1 - sent % ROW_WORDS) * 8 +: 8];
                sent <= sent + 1;
            end
        end
    end

    task reject(input [8*48-1:0] reason);
        begin
            if (!wrong)
                $display("analysis, frame %0d, word %0d: %0s", received / BANDS, band, reason);
            wrong <= 1'b1;
        end
    endtask

    always @(posedge aclk) begin
        if (!aresetn) begin
            received <= 0;
            idle_clocks <= 64'd0;
            stalled <= 1'b0;
            done <= 1'b0;
            wrong <= 1'b0;
        end else begin
            idle_clocks <= idle_clocks + 64'd1;
            stalled <= m_axis_tvalid && !m_axis_tready;
            if (m_axis_tvalid === 1'b1 && received == WORDS) begin
                reject("a word too many came out");
            end else if (m_axis_tvalid === 1'b1) begin
                if (m_axis_tdata !== expected) begin
                    reject("m_axis_tdata is wrong");
                    if (!wrong) $display("  got %0d, expected %0d", $signed(m_axis_tdata), $signed(expected));
                end
                if (m_axis_tlast !== (band == BANDS - 1)) reject("m_axis_tlast is wrong");
                if (m_axis_tuser !== band[2:0]) reject("m_axis_tuser is wrong");
                if (m_axis_tready) begin
                    received <= received + 1;
                    idle_clocks <= 64'd0;
                end
            end else if (m_axis_tvalid !== 1'b0) begin
                reject("m_axis_tvalid is unknown");
            end else if (stalled) begin
                reject("m_axis_tvalid fell before the word was taken");
            end else if (received < WORDS) begin
                if (idle_clocks > PATIENCE_CLOCKS) reject("the word never came out");
            end else if (idle_clocks > QUIET_CLOCKS) begin
                if (overflow !== 1'b0) reject("overflow should be low by now");
                done <= 1'b1;
            end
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
        stimulus[65] = 128'h5e_25_44_3f_3d_d4_da_1e_2d_0f_00_00_00_00_00_00;
        response[0] = 256'h0005_0007_0002_0008_ffff_000a_0029_ffea_0002_0015_0039_ffe0_ffe7_fff8_0018_0061;
        response[1] = 256'hffc3_000d_0081_ffeb_ffdd_fff2_ffe5_ffe0_0048_fff6_ffb7_fff0_ffce_0002_005f_fff3;
        response[2] = 256'h0024_00b0_002c_001f_007c_ffc7_002e_0004_ffed_0009_ffe9_001c_ffea_ff9c_0004_000c;
        response[3] = 256'h003c_000b_0023_0001_ff9e_0063_0007_007e_004a_0005_0034_0021_ffd9_0093_ffdf_ffee;
        response[4] = 256'hfff9_ffaf_ffdc_ffb5_0036_ff8b_ffe7_0012_001f_001e_0011_0016_ffdd_001e_fffb_0012;
        response[5] = 256'hffce_ffb8_ff8e_0026_0015_0048_fff9_ffe0_0062_0009_003a_ffed_ffae_ffaf_0071_0013;
        response[6] = 256'h003b_002b_000c_004a_0043_0046_0069_003f_001e_001d_0022_004c_0007_000f_0063_0022;
        response[7] = 256'h0015_ffef_0070_0049_ffe9_ffa2_ffe3_0023_0079_fffc_0020_0004_000e_ffdd_ff96_0000;
        response[8] = 256'h0012_002f_ffe9_0001_ff9e_0034_ffb5_ffff_ffcd_0066_fff1_ffb4_000b_003b_0010_ffe5;
        response[9] = 256'h0088_0027_001e_fff8_0027_000f_ffa0_000c_ffc2_ffa4_ffc2_0060_0007_ffcb_ff9f_0057;
        response[10] = 256'h0012_ffaf_0037_ffab_0007_0027_ffe6_0056_ffc4_0015_0053_fff2_009a_fffe_000f_0030;
        response[11] = 256'hffc3_0040_002c_003d_0048_0019_0030_0000_000d_ffdf_ffa9_0056_0012_fff3_fff4_ffa7;
        response[12] = 256'hffe7_ffa3_ffb7_ffdc_fff5_0005_ffe1_000c_ffd8_ffbb_ffc1_0017_0028_fffa_001e_ffdc;
        response[13] = 256'h004e_fff2_fffd_ffc0_0049_0013_000e_0040_007a_004d_fffd_ffd4_0058_0038_ffcb_ffe6;
        response[14] = 256'hffce_ffb9_ffcf_0051_fffd_ffde_ff5d_0051_0025_ffef_003e_fff8_ffee_0029_002c_0001;
        response[15] = 256'hffcd_ffa0_fffe_fff7_0013_ffcb_0041_ffd0_fff5_003c_000c_ff85_fffb_0021_ffc0_0016;
        response[16] = 256'hffce_0046_ffa6_ffd0_0016_ff9a_ffe2_0031_006b_fffb_fff8_004d_ffae_0059_0029_0016;
        response[17] = 256'h001d_0001_fff5_0018_fff4_ff83_fff3_ffec_ffa6_ffae_fffe_ff92_001b_ffd1_ffd3_002e;
        response[18] = 256'h0023_0043_00a2_ff89_ffe5_0059_ffcd_0027_fff9_0007_0033_ffba_0052_ffc4_0055_ff59;
        response[19] = 256'h003a_ffb7_fffc_003f_ffdb_fff2_0015_0056_000d_0026_fff4_0044_008d_0041_000a_0007;
        response[20] = 256'hffce_ffb7_ffee_0015_fffd_000a_009c_003a_ffb9_0026_0000_0024_0019_fff6_ffbe_007e;
        response[21] = 256'h0020_0023_0050_0000_0033_0034_0017_0027_fff3_ffc8_fff2_ffca_ffe5_fff4_ffa4_ff93;
        response[22] = 256'hffe5_fff3_004f_0006_003a_0010_ffac_0014_00c0_fffe_fff7_ffed_fffc_fff4_0036_0038;
        response[23] = 256'h000c_ffb9_ffce_fff7_ffee_ffc2_0039_ffa6_ffc2_0012_0028_0043_ffea_ffa0_000a_0029;
        response[24] = 256'h001d_ffc2_0018_0019_ffc1_fffa_ffff_0003_001a_0047_0002_0064_0004_0095_ff8f_fff2;
        response[25] = 256'hfff6_0032_fff9_0037_ffcf_ff46_0014_ffe6_ffe6_005f_0011_ffce_ffb2_0027_001a_ffec;
        response[26] = 256'h0011_000c_ff92_0063_000b_ffeb_0045_0021_ffae_ffe7_ffec_ffde_0078_ffc1_ffe9_ffdc;
        response[27] = 256'h0059_001b_0027_ffd0_ffe5_ffd0_ffc6_0060_ffbc_ffa5_fffb_005b_001a_0021_ffd0_002d;
        response[28] = 256'hffc8_002d_0003_ffe3_001e_ffda_ffd3_ffbe_ffcf_ffaf_000a_0000_0099_0000_ff92_ffd8;
        response[29] = 256'hffbb_ff9e_0052_000a_ffeb_ffdc_ffc2_0000_0044_fffb_0051_003c_005b_fff6_fff4_ffdb;
        response[30] = 256'h0021_ffa6_0021_003c_fff3_001f_ffc6_0019_0029_ff9e_ffa3_ffed_fff7_0017_fff5_0026;
        response[31] = 256'hffe2_002c_ffba_ffbf_ffef_002c_0027_0089_ff93_ffe6_ffa7_000b_fff6_000d_0002_ffd9;
        response[32] = 256'hfffb_ffc0_0069_0016_ffcc_0000_003b_0009_ffcb_0051_0009_000e_0014_ffd9_0035_ffba;
        response[33] = 256'hffeb_0048_0030_ffdc_0044_007a_ffcb_0066_0016_fff2_ffd0_0059_0001_fffb_002a_ffed;
        response[34] = 256'h0027_ffbf_fff1_0034_ffbb_0052_ffbc_ff7d_0009_ff53_ffc4_fffd_0002_0023_fff0_0007;
        response[35] = 256'h0054_001d_0029_0029_ffca_0032_fff8_fffa_fffb_ff9f_0042_0021_0011_0072_ffc1_ffeb;
        response[36] = 256'hffe5_ffd6_001c_0038_0033_0000_004f_0039_ffcc_ffba_fff7_fffe_ffb9_fffc_000d_fffb;
        response[37] = 256'h0024_ffe4_0044_001d_ffe3_003c_000f_003c_001e_0040_ffad_ffa4_000d_ffe1_ffcc_0011;
        response[38] = 256'h002c_ffda_0043_fff4_ffde_ffc0_0037_ffa0_0007_fffc_001b_ffb8_ffba_ffe6_0026_0032;
        response[39] = 256'hffc6_0091_ffdb_0045_fffa_0021_ff8b_002e_003b_0026_ffe8_ffde_0001_fff8_000f_fff2;
        response[40] = 256'hffcc_000f_ff92_004f_0059_0038_ffd2_ffba_fff5_ffd1_ffd3_0006_ff93_0048_ffd2_fff0;
        response[41] = 256'h0028_ffe9_002a_001d_0046_004d_0046_fff8_fff8_ffe0_0004_fff5_0037_ffb9_0054_006d;
        response[42] = 256'h001d_0015_ffce_0021_fff4_ffed_0006_0019_ffbb_ff87_fffb_ffd7_ffc4_ff93_0048_ffdb;
        response[43] = 256'hffae_0003_002e_0021_ffd2_ffef_003b_0023_ffc9_0039_0027_0056_ffed_0022_ffc6_ffa3;
        response[44] = 256'h0019_ffde_ffaf_0014_004f_005b_fff9_ffb4_0047_ffc1_0009_ffd7_002e_ffd2_ffba_0027;
        response[45] = 256'hffcd_000c_ffe1_ff90_003e_002d_0027_0040_ffdb_0025_fff3_001a_ffdc_000c_ffe8_ffe3;
        response[46] = 256'h003c_ffea_0024_ff94_ffea_ffd1_00ab_fff1_0033_001d_ff81_ffd8_fff1_ffda_0032_ffdf;
        response[47] = 256'hfffd_003c_ffe8_ffef_ffc6_fff0_0061_0039_007b_0021_005a_001b_fffb_002a_0031_fff1;
        response[48] = 256'hffa4_003a_ffa6_fff8_fff7_ff8d_0017_ffaf_0011_ffff_005c_ffd8_ffa7_ffb8_005f_fff8;
        response[49] = 256'hffde_fffc_0006_ffcb_0008_fffe_0021_003b_0003_0022_ffa5_ff98_fffc_000d_000a_006d;
        response[50] = 256'h0003_0029_0084_0042_0042_fff1_0060_0028_fff2_000c_003e_ffeb_001f_004a_ff8f_fff4;
        response[51] = 256'h0032_0039_fff5_0031_0080_002b_0027_ffe5_0008_ffcc_0035_0034_ffcc_0039_ffe3_0019;
        response[52] = 256'hff6f_002a_ffcc_ffab_001d_fffa_ffe3_0011_0041_0022_0014_001d_ffc4_0071_002f_0016;
        response[53] = 256'h0069_ffdd_ffe2_00a1_ffb6_000a_0012_ffe4_ffee_ff97_fffb_ffbf_0015_ff5d_0013_0029;
        response[54] = 256'h0013_0006_fffd_0039_ffcb_0023_0006_ffcc_ffe6_007f_fff6_005a_ffc9_ffd8_003a_0045;
        response[55] = 256'h0015_000e_0004_fffd_0005_004a_ff84_0052_0062_fff2_fffa_ffc8_ffca_fff9_001f_ffcb;
        response[56] = 256'h0021_0009_ffe9_ff96_0046_ffde_0065_000b_0019_0042_ffab_0019_ffec_ff8a_ffc8_0059;
        response[57] = 256'h0034_001b_004e_000a_0001_fff3_ffdf_000f_0050_ffc9_0066_008d_0014_002d_ff79_004e;
        response[58] = 256'hffff_ffb6_fff6_0042_005e_ffd2_ffd7_0064_000f_0011_0038_0019_000f_0045_fff8_004d;
        response[59] = 256'hffda_001b_0037_0003_0008_ffb4_ffa0_0035_ffa6_0014_0020_0009_005d_001e_0017_ffd8;
        response[60] = 256'h0015_0023_0028_003d_0051_0048_fff2_ffe9_0076_0032_ffd5_ffd3_ffbc_003b_002b_ffb6;
        response[61] = 256'hfff4_ffe1_001e_ffc4_ffd6_0061_0030_fff8_0001_ffcd_0014_000e_0063_0011_0048_001d;
        response[62] = 256'h0000_0068_ffb6_ffff_ffdd_0042_005b_ffd7_0030_fff0_008c_0022_0005_fffc_ffda_ffbf;
        response[63] = 256'h0000_002d_ffd0_0002_ffc6_002c_0001_000a_0024_0002_ffe3_00ac_003c_0017_ffdd_007c;
        response[64] = 256'hffd8_ffc6_0059_ffe8_ffc3_0044_0014_ffbb_0029_004f_002c_002c_fffc_0010_0020_ffff;
        response[65] = 256'h0043_fffc_ffd3_0063_0066_ffa1_000f_ffaa_fffa_ffa3_0000_0000_0000_0000_0000_0000;
    end
endmodule

module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 6;
    localparam WORDS = 1074;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd9444;
    localparam [63:0] QUIET_CLOCKS = 64'd136;

    // Each row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:67];
    reg [ROW_WORDS*8-1:0] response [0:67];

    reg  [15:0] s_axis_tdata;
    reg         s_axis_tvalid;
    wire        s_axis_tready;
    reg         s_axis_tlast;
    wire [7:0]  m_axis_tdata;
    wire        m_axis_tvalid;
    reg         m_axis_tready;
    wire        overflow;
    wire        frame_error;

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

    integer sent;
    integer received;
    reg [63:0] idle_clocks;
    reg [22:0] dice;
    reg stalled;

    wire [31:0] band = received % BANDS;
    wire [7:0] expected = response[received / ROW_WORDS][(ROW_WORDS - 1 - received % ROW_WORDS) * 8 +: 8];

    always @(posedge aclk) begin
        dice <= aresetn ? {dice[21:0], dice[22] ^ dice[17]} : 23'h5a17c3;
        m_axis_tready <= aresetn && (received < WORDS / 2 || dice[0] || dice[9]);
        if (!aresetn) begin
            sent <= 0;
            s_axis_tvalid <= 1'b0;
        end else if (!s_axis_tvalid || s_axis_tready) begin
            s_axis_tvalid <= 1'b0;
            if (sent < WORDS && (sent < WORDS / 2 || dice[4] || dice[15])) begin
                s_axis_tvalid <= 1'b1;
                s_axis_tdata <= stimulus[sent / ROW_WORDS][(ROW_WORDS - 1 - sent % ROW_WORDS) * 16 +: 16];
                s_axis_tlast <= sent % BANDS == BANDS - 1;
                sent <= sent + 1;
            end
        end
    end

    task reject(input [8*48-1:0] reason);
        begin
            if (!wrong)
                $display("synthesis, frame %0d, word %0d: %0s", received / BANDS, band, reason);
            wrong <= 1'b1;
        end
    endtask

    always @(posedge aclk) begin
        if (!aresetn) begin
            received <= 0;
            idle_clocks <= 64'd0;
            stalled <= 1'b0;
            done <= 1'b0;
            wrong <= 1'b0;
        end else begin
            idle_clocks <= idle_clocks + 64'd1;
            stalled <= m_axis_tvalid && !m_axis_tready;
            if (frame_error !== 1'b0) reject("frame_error is not low");
            if (m_axis_tvalid === 1'b1 && received == WORDS) begin
                reject("a word too many came out");
            end else if (m_axis_tvalid === 1'b1) begin
                if (m_axis_tdata !== expected) begin
                    reject("m_axis_tdata is wrong");
                    if (!wrong) $display("  got %0d, expected %0d", $signed(m_axis_tdata), $signed(expected));
                end
                if (m_axis_tready) begin
                    received <= received + 1;
                    idle_clocks <= 64'd0;
                end
            end else if (m_axis_tvalid !== 1'b0) begin
                reject("m_axis_tvalid is unknown");
            end else if (stalled) begin
                reject("m_axis_tvalid fell before the word was taken");
            end else if (received < WORDS) begin
                if (idle_clocks > PATIENCE_CLOCKS) reject("the word never came out");
            end else if (idle_clocks > QUIET_CLOCKS) begin
                if (overflow !== 1'b1) reject("overflow should be high by now");
                done <= 1'b1;
            end
        end
    end

    initial begin
        stimulus[0] = 256'h0002_0003_0001_0004_ffff_0005_0014_fff5_0001_000a_001c_fff0_fff3_fffc_000c_0030;
        stimulus[1] = 256'hffe2_0006_0040_fff6_ffee_fff9_fff2_fff0_0023_fffb_ffdb_fff8_ffe7_0001_002f_fff9;
        stimulus[2] = 256'h0012_0058_0016_000f_003e_ffe3_0017_0002_fff7_0004_fff4_000e_fff5_ffce_0002_0006;
        stimulus[3] = 256'h001d_0005_0012_0000_ffcf_0032_0003_003f_0025_0003_001a_0011_ffec_004a_ffef_fff7;
        stimulus[4] = 256'hfffc_ffd7_ffee_ffdb_001b_ffc5_fff4_0009_000f_000f_0009_000b_ffee_000f_fffd_0009;
        stimulus[5] = 256'hffe7_ffdc_ffc7_0013_000a_0024_fffc_fff0_0031_0005_001c_fff7_ffd7_ffd7_0039_000a;
        stimulus[6] = 256'h001d_0015_0006_0025_0021_0023_0034_001f_000f_000f_0011_0026_0003_0007_0031_0011;
        stimulus[7] = 256'h000b_fff8_0037_0024_fff4_ffd2_fff1_0011_003c_fffe_0010_0002_0007_ffef_ffca_0000;
        stimulus[8] = 256'h0009_0018_fff4_0001_ffce_001a_ffda_0000_ffe6_0033_fff8_ffda_0006_001e_0008_fff2;
        stimulus[9] = 256'h0043_0013_0010_fffc_0014_0008_ffcf_0006_ffe1_ffd2_ffe1_0030_0003_ffe5_ffcf_002c;
        stimulus[10] = 256'h0009_ffd8_001b_ffd6_0004_0014_fff3_002b_ffe1_000b_0029_fff9_004e_ffff_0007_0018;
        stimulus[11] = 256'hffe2_0020_0016_001e_0023_000d_0018_0000_0006_fff0_ffd4_002b_0009_fff9_fffa_ffd3;
        stimulus[12] = 256'hfff3_ffd1_ffdb_ffee_fffb_0003_fff0_0006_ffec_ffdd_ffe1_000c_0013_fffd_000f_ffee;
        stimulus[13] = 256'h0027_fff9_fffe_ffe0_0025_000a_0007_0020_003c_0026_ffff_ffea_002c_001c_ffe5_fff3;
        stimulus[14] = 256'hffe7_ffdc_ffe8_0028_fffe_ffef_ffae_0029_0013_fff8_001f_fffc_fff7_0015_0016_0000;
        stimulus[15] = 256'hffe6_ffd0_ffff_fffc_0009_ffe6_0020_ffe8_fffb_001e_0006_ffc2_fffd_0010_ffe0_000b;
        stimulus[16] = 256'hffe7_0023_ffd2_ffe8_000b_ffcd_fff1_0018_0035_fffd_fffc_0027_ffd7_002c_0014_000b;
        stimulus[17] = 256'h000e_0001_fffb_000c_fffa_ffc2_fffa_fff6_ffd3_ffd7_ffff_ffc9_000e_ffe8_ffea_0017;
        stimulus[18] = 256'h0011_0021_0051_ffc5_fff2_002c_ffe6_0014_fffd_0003_001a_ffdd_0029_ffe2_002a_ffad;
        stimulus[19] = 256'h001d_ffdc_fffe_001f_ffed_fff9_000a_002b_0006_0013_fffa_0022_0046_0021_0005_0003;
        stimulus[20] = 256'hffe7_ffdb_fff7_000b_fffe_0005_004e_001d_ffdc_0013_ffff_0012_000d_fffb_ffdf_003f;
        stimulus[21] = 256'h0010_0011_0029_0000_001a_001a_000b_0014_fff9_ffe4_fff9_ffe5_fff1_fffa_ffd2_ffc9;
        stimulus[22] = 256'hfff2_fffa_0027_0003_001d_0008_ffd6_000a_005f_ffff_fffc_fff7_fffe_fffa_001b_001c;
        stimulus[23] = 256'h0006_ffdd_ffe7_fffb_fff6_ffe1_001d_ffd3_ffe2_0009_0013_0022_fff5_ffd0_0005_0015;
        stimulus[24] = 256'h000e_ffe1_000c_000c_ffe1_fffc_ffff_0002_000d_0024_0001_0032_0002_004b_ffc7_fff9;
        stimulus[25] = 256'hfffa_0019_fffc_001c_ffe8_ffa3_000a_fff3_fff3_002f_0008_ffe7_ffd9_0014_000d_fff6;
        stimulus[26] = 256'h0009_0006_ffc9_0031_0005_fff6_0022_0010_ffd7_fff4_fff5_ffef_003c_ffe1_fff5_ffee;
        stimulus[27] = 256'h002c_000e_0014_ffe8_fff2_ffe8_ffe2_0030_ffde_ffd2_fffe_002e_000c_0010_ffe8_0016;
        stimulus[28] = 256'hffe4_0017_0001_fff2_000f_ffed_ffe9_ffdf_ffe7_ffd7_0005_0000_004d_0000_ffc8_ffec;
        stimulus[29] = 256'hffde_ffcf_0029_0005_fff5_ffee_ffe1_0000_0022_fffe_0028_001e_002d_fffa_fff9_ffed;
        stimulus[30] = 256'h0010_ffd3_0011_001e_fffa_0010_ffe2_000c_0015_ffcf_ffd1_fff6_fffb_000b_fffb_0013;
        stimulus[31] = 256'hfff1_0016_ffdc_ffdf_fff8_0016_0013_0045_ffc9_fff3_ffd3_0005_fffc_0007_0000_ffec;
        stimulus[32] = 256'hfffe_ffe0_0034_000b_ffe5_0000_001d_0004_ffe5_0029_0004_0007_000a_ffed_001b_ffdd;
        stimulus[33] = 256'hfff5_0024_0018_ffee_0022_003d_ffe5_0033_000b_fff9_ffe8_002d_0000_fffe_0015_fff7;
        stimulus[34] = 256'h0014_ffe0_fff8_001a_ffdd_0029_ffde_ffbf_0004_ffaa_ffe2_fffe_0001_0011_fff8_0004;
        stimulus[35] = 256'h002a_000f_0015_0014_ffe5_0019_fffc_fffc_fffd_ffcf_0020_0010_0009_0039_ffe0_fff5;
        stimulus[36] = 256'hfff2_ffeb_000e_001c_001a_0000_0027_001d_ffe6_ffdd_fffb_ffff_ffdc_fffe_0006_fffe;
        stimulus[37] = 256'h0012_fff2_0022_000f_fff1_001e_0008_001e_000e_0020_ffd7_ffd2_0006_fff1_ffe6_0009;
        stimulus[38] = 256'h0016_ffed_0021_fffa_ffef_ffe0_001c_ffd0_0003_fffe_000d_ffdc_ffdd_fff3_0013_0019;
        stimulus[39] = 256'hffe2_0048_ffed_0023_fffd_0011_ffc5_0017_001d_0013_fff5_ffef_0000_fffc_0008_fff9;
        stimulus[40] = 256'hffe6_0008_ffc9_0027_002d_001c_ffe9_ffdd_fffa_ffe8_ffea_0003_ffc9_0024_ffe8_fff8;
        stimulus[41] = 256'h0014_fff5_0015_000e_0023_0027_0023_fffc_fffd_fff0_0001_fffb_001b_ffdc_002a_0037;
        stimulus[42] = 256'h000e_000b_ffe7_0010_fffa_fff7_0003_000d_ffdd_ffc4_fffd_ffec_ffe2_ffca_0024_ffed;
        stimulus[43] = 256'hffd7_0001_0017_0010_ffe9_fff8_001d_0012_ffe4_001c_0014_002b_fff6_0011_ffe2_ffd1;
        stimulus[44] = 256'h000d_ffef_ffd8_000a_0027_002d_fffd_ffda_0023_ffe0_0004_ffeb_0017_ffe9_ffde_0013;
        stimulus[45] = 256'hffe5_0006_fff1_ffc8_001f_0017_0013_0020_ffed_0013_fffa_000d_ffed_0006_fff4_fff2;
        stimulus[46] = 256'h001e_fff6_0011_ffca_fff5_ffe9_0056_fff9_0019_000f_ffc1_ffec_fff9_ffed_0018_fff0;
        stimulus[47] = 256'hffff_001e_fff4_fff7_ffe3_fff8_0030_001d_003d_0010_002c_000d_fffd_0015_0018_fff8;
        stimulus[48] = 256'hffd2_001d_ffd3_fffc_fffb_ffc6_000b_ffd7_0008_0000_002e_ffec_ffd3_ffdc_002f_fffc;
        stimulus[49] = 256'hffef_fffe_0003_ffe6_0004_ffff_0011_001e_0001_0011_ffd3_ffcc_fffe_0007_0004_0036;
        stimulus[50] = 256'h0002_0014_0042_0021_0021_fff8_0030_0013_fff9_0006_001e_fff6_0010_0025_ffc7_fffa;
        stimulus[51] = 256'h0019_001d_fffb_0019_0040_0015_0013_fff3_0004_ffe6_001b_001a_ffe5_001d_fff2_000c;
        stimulus[52] = 256'hffb8_0015_ffe6_ffd6_000f_fffd_fff2_0009_0020_0011_000a_000e_ffe2_0039_0017_000b;
        stimulus[53] = 256'h0034_ffee_fff0_0050_ffda_0005_0009_fff2_fff7_ffcc_fffd_ffe0_000b_ffae_000a_0015;
        stimulus[54] = 256'h0009_0003_ffff_001d_ffe6_0011_0003_ffe6_fff3_003f_fffb_002d_ffe4_ffeb_001d_0022;
        stimulus[55] = 256'h000a_0007_0002_ffff_0002_0025_ffc2_0029_0030_fff9_fffd_ffe4_ffe5_fffd_000f_ffe5;
        stimulus[56] = 256'h0011_0005_fff4_ffcb_0023_ffef_0032_0006_000d_0021_ffd5_000c_fff6_ffc4_ffe4_002c;
        stimulus[57] = 256'h001a_000e_0027_0005_0000_fffa_ffef_0008_0028_ffe5_0033_0047_0009_0017_ffbc_0027;
        stimulus[58] = 256'h0000_ffdb_fffa_0021_002f_ffe9_ffeb_0032_0007_0008_001c_000d_0007_0023_fffc_0027;
        stimulus[59] = 256'hffed_000d_001c_0002_0003_ffda_ffd0_001b_ffd3_000a_000f_0004_002e_000f_000c_ffeb;
        stimulus[60] = 256'h000a_0012_0014_001e_0029_0024_fff8_fff5_003b_0019_ffeb_ffe9_ffdd_001d_0015_ffdb;
        stimulus[61] = 256'hfffa_fff0_000f_ffe2_ffeb_0031_0018_fffc_0000_ffe6_000a_0007_0032_0009_0024_000f;
        stimulus[62] = 256'h0000_0034_ffdb_0000_ffee_0021_002d_ffeb_0018_fff8_0046_0011_0003_fffe_ffed_ffe0;
        stimulus[63] = 256'hffff_0016_ffe8_0001_ffe3_0016_0000_0005_0012_0001_fff2_0056_001e_000b_ffee_003e;
        stimulus[64] = 256'hffec_ffe3_002c_fff4_ffe2_0022_000a_ffde_0014_0027_0016_0016_fffe_0008_0010_0000;
        stimulus[65] = 256'h0022_fffe_ffea_0031_0033_ffd1_0007_ffd5_fffd_ffd2_009e_0026_01e4_ff77_feff_015f;
        stimulus[66] = 256'hff07_ff1e_0022_ffd0_00a3_001a_00dd_0083_013b_012c_01e0_0067_fe92_01fb_0192_0006;
        stimulus[67] = 256'hff4d_01c4_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_ff_00_00_00_00;
        response[1] = 128'h00_ff_13_05_3c_ee_df_2a_e1_e3_04_fa_14_03_1a_10;
        response[2] = 128'h27_25_3c_0b_d2_3f_32_00_e9_37_1c_f6_3f_22_e2_1f;
        response[3] = 128'h3c_28_08_3d_25_02_ed_16_e5_eb_fa_25_d2_3a_e5_12;
        response[4] = 128'h29_1d_39_c6_d7_de_35_25_2f_f0_d2_e5_cd_d3_e7_3e;
        response[5] = 128'hea_e7_1c_2e_f3_f6_f6_04_26_f1_d6_26_c8_18_2a_ed;
        response[6] = 128'h38_e5_c4_3b_08_ea_00_12_11_36_eb_36_fa_f4_fe_2f;
        response[7] = 128'hf0_3a_30_21_1e_f7_e6_1e_36_e1_d5_18_23_23_0b_2b;
        response[8] = 128'h02_f6_31_1f_30_2e_31_06_03_2c_db_dd_cd_04_f1_0d;
        response[9] = 128'hc0_00_f6_c8_d4_c0_ee_ea_08_2b_fb_39_38_15_f7_35;
        response[10] = 128'h16_0d_c3_09_ef_c4_1e_dc_e6_ec_38_31_c2_fd_f3_38;
        response[11] = 128'h0a_37_f3_e0_33_c7_ce_07_de_3b_e9_d1_18_0a_f8_03;
        response[12] = 128'h3b_fa_19_ef_2c_14_1a_e4_c6_df_e3_e5_db_03_0e_21;
        response[13] = 128'h1c_d3_d6_1d_da_01_06_d8_2d_2b_0b_04_c4_07_eb_05;
        response[14] = 128'hd0_3e_12_33_3a_09_f8_25_05_14_d2_0a_ea_fe_2c_e5;
        response[15] = 128'hc6_cb_39_3a_e2_fe_2f_07_34_08_ed_c9_fd_e6_32_df;
        response[16] = 128'h0f_fb_fd_ee_1f_38_fd_35_e0_1c_f3_0c_e2_c2_c8_22;
        response[17] = 128'he2_d7_02_3a_d1_29_20_1e_0e_11_37_12_29_ca_05_df;
        response[18] = 128'hf9_3e_15_10_df_cb_d1_3c_f0_1b_05_ff_37_3a_c0_c3;
        response[19] = 128'h31_e7_36_ce_e7_03_e5_c4_3d_39_dc_2b_32_35_cb_0f;
        response[20] = 128'hcf_23_df_18_2d_c2_fe_2e_f2_fd_e0_36_24_d4_d5_31;
        response[21] = 128'hff_2a_cd_f6_f8_29_e4_2d_d3_f9_f0_0d_39_ec_f2_f7;
        response[22] = 128'h27_15_2b_f6_e1_13_23_d8_ca_21_12_e0_04_07_f2_29;
        response[23] = 128'hfa_09_38_16_34_28_2b_30_3d_24_26_3f_f4_ea_00_e3;
        response[24] = 128'hf4_2b_c2_19_3a_04_fd_21_09_d0_02_05_df_38_0a_18;
        response[25] = 128'heb_35_df_d4_d6_31_34_29_06_cb_c1_27_24_c9_06_1e;
        response[26] = 128'hda_ee_26_2f_cd_31_d5_cf_f9_1b_dc_3f_22_cf_11_f5;
        response[27] = 128'h20_28_0c_de_ec_d7_1c_0c_e2_d9_2e_1d_17_17_c9_3c;
        response[28] = 128'h2e_1f_c8_00_d2_db_0e_19_f2_fe_25_ec_19_cf_26_34;
        response[29] = 128'he2_15_e3_dd_30_d5_ed_3e_e4_c1_e8_e0_e1_0c_e3_c4;
        response[30] = 128'hd8_db_29_04_fa_0e_2d_3b_01_e2_de_25_0c_06_2a_0b;
        response[31] = 128'h1a_ec_de_1e_c8_cf_10_25_d8_26_e1_1a_c0_10_e6_e9;
        response[32] = 128'h01_0d_f4_d0_d1_de_d9_2a_cc_c7_0b_13_0e_05_d7_11;
        response[33] = 128'he9_00_dd_e8_18_cf_1e_05_ca_37_d4_38_f9_ff_ca_f5;
        response[34] = 128'hff_25_f9_f9_d5_c9_07_e4_28_d1_2c_c6_3a_2b_fd_f2;
        response[35] = 128'h05_0b_c4_c3_d2_35_34_30_ed_fd_18_d7_03_dc_1c_ef;
        response[36] = 128'hf3_d3_0e_c0_fa_3e_03_1e_19_05_dc_f8_17_c4_f0_26;
        response[37] = 128'h25_13_15_1e_08_00_07_e9_ee_eb_e1_05_f0_34_04_d5;
        response[38] = 128'hfb_3b_3e_e6_1d_14_f0_0d_f4_eb_2a_06_e5_ed_de_d9;
        response[39] = 128'h06_1d_cf_12_0b_f3_c1_f2_1a_2e_24_2e_e5_d3_fa_c5;
        response[40] = 128'hd3_f8_09_db_d3_cf_ed_06_e6_17_22_c2_0a_18_03_dd;
        response[41] = 128'hc8_c5_df_11_cd_37_f7_10_f3_c4_00_ea_f5_e8_0b_1b;
        response[42] = 128'h32_2b_c1_2a_d8_12_16_07_f2_f0_23_1f_06_d4_fb_2e;
        response[43] = 128'h25_dc_11_33_17_d3_e4_d3_d2_23_cb_1a_2d_ff_e8_04;
        response[44] = 128'h1c_fc_e2_39_0f_f6_fb_d4_cd_ca_e3_00_d9_13_3f_ef;
        response[45] = 128'h37_0d_02_f5_eb_14_00_39_c5_2e_22_d4_e5_ec_de_f5;
        response[46] = 128'h18_26_00_f4_fb_19_07_d4_2d_fd_d8_25_d3_cd_27_c9;
        response[47] = 128'h24_40_37_08_d9_fe_31_00_07_f6_04_37_1a_1f_c7_f5;
        response[48] = 128'h1e_c2_ee_fc_f7_35_39_c7_2d_0b_38_e5_00_df_eb_f4;
        response[49] = 128'hca_d4_27_1d_3e_fa_cb_eb_e9_19_d1_f9_da_fa_01_e0;
        response[50] = 128'he7_36_32_da_d9_14_ce_30_fb_19_14_ea_0f_e3_c4_2e;
        response[51] = 128'h24_14_35_d1_15_31_ef_22_eb_35_06_1e_33_e7_f3_35;
        response[52] = 128'hd3_20_07_08_1e_f6_1d_3a_c6_25_ec_d3_da_cc_d7_1d;
        response[53] = 128'hf0_09_ee_3a_d5_3f_e4_1d_e0_29_2e_30_fc_c9_31_e0;
        response[54] = 128'h2b_f1_c2_11_da_d0_e1_3a_fc_e0_1f_2c_c7_1c_0e_01;
        response[55] = 128'hda_20_de_0e_36_09_c1_04_f4_ef_12_e2_d0_3d_ce_04;
        response[56] = 128'hfd_fc_20_e4_29_33_37_dd_26_e3_08_30_0b_15_d0_32;
        response[57] = 128'h2b_24_e6_2b_10_ef_cc_19_d5_c7_07_fb_1f_33_c7_38;
        response[58] = 128'hce_1e_16_dd_e3_dd_3a_1c_df_d9_1a_34_c2_18_fc_3e;
        response[59] = 128'hc0_db_01_22_05_f6_e6_0f_14_33_16_d2_0e_e9_eb_01;
        response[60] = 128'hc1_15_3e_0a_ff_e4_25_15_e5_14_dc_3a_1e_f6_2f_cd;
        response[61] = 128'hd3_10_2f_f2_f0_f0_13_f8_08_02_d0_c5_f0_06_ff_fb;
        response[62] = 128'h27_3e_c8_ed_05_df_30_f0_00_3e_ff_0a_11_19_f4_ea;
        response[63] = 128'h31_dc_df_c5_28_3d_18_1e_11_20_26_36_ce_2e_dc_18;
        response[64] = 128'hda_26_da_0e_13_c4_33_1f_0e_d2_34_10_0c_08_07_fa;
        response[65] = 128'h3b_2c_fa_3e_12_1e_f0_fa_d4_27_31_47_f4_ef_eb_ac;
        response[66] = 128'hb3_7f_36_0a_80_7f_7f_7f_80_80_2e_80_80_f3_83_68;
        response[67] = 128'h80_7f_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_on DECLFILENAME */
