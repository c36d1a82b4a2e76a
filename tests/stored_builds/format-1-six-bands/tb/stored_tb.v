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
            $display("PASS: 1062 analysis and 1092 synthesis words are as expected");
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
    localparam WORDS = 1062;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd3124;
    localparam [63:0] QUIET_CLOCKS = 64'd112;

    // Each row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*8-1:0] stimulus [0:66];
    reg [ROW_WORDS*16-1:0] response [0:66];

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
        stimulus[65] = 128'h5e_25_44_3f_3d_d4_da_1e_2d_0f_65_a8_75_83_5e_7e;
        stimulus[66] = 128'h9a_8c_d1_0d_5c_5e_00_00_00_00_00_00_00_00_00_00;
        response[0] = 256'h0005_fffc_fffd_0005_0006_fffd_0005_0013_fff5_000a_0004_001b_005d_ffc6_000c_0024;
        response[1] = 256'h0076_ffc5_ffdb_ffe4_002a_00bb_ff78_001f_0107_ffd8_ffa4_ffd5_ffcd_ffb6_00a0_ffe4;
        response[2] = 256'hff88_fff1_ffa2_0002_00a3_0003_004a_0168_0044_0031_00f5_ff96_004d_fff7_ffbc_0007;
        response[3] = 256'hffbc_003e_fff9_ff3a_fffb_0010_0055_0022_0065_001c_ff54_00d3_0023_00f8_0093_0000;
        response[4] = 256'h0050_005a_ffa7_0127_ffaf_ffe0_fffd_ff5c_ffb8_ff68_0059_ff18_ffc9_0030_005d_0040;
        response[5] = 256'h0020_002c_ffb0_0027_fff3_0005_ff9c_ff99_ff24_004b_0031_0089_ffea_ffd6_00c6_000f;
        response[6] = 256'h0079_ffd9_ff5a_ff64_00f3_0007_0080_0069_000c_0082_0091_0083_00ca_0081_0045_0028;
        response[7] = 256'h0036_00a5_0025_001a_00c4_0037_0022_ffee_00ce_00a7_ffc0_ff45_ffc6_0057_00cb_ffe8;
        response[8] = 256'h004a_001f_0014_ffc4_ff29_000a_fffe_0066_ffe4_0001_ff3a_006d_ff6d_ffff_ff94_00c5;
        response[9] = 256'hfff0_ff71_001d_007f_0000_ffd2_0128_003c_0028_fff5_0066_001e_ff3a_fff9_ff8e_ff3a;
        response[10] = 256'hff76_00bc_fffd_ffc0_ff38_00bd_002c_ff5b_006e_ff56_0000_0072_ffe1_009d_ff94_0021;
        response[11] = 256'h00c7_ffcc_0125_fff5_0008_0073_ffa1_0076_0067_0083_009a_0017_0059_fffa_0005_ffd5;
        response[12] = 256'hff55_00ab_002e_ffdc_ffd8_ff67_ffcd_ff50_ff61_ffb9_ffe9_fffa_ffe1_001f_ff98_ff7f;
        response[13] = 256'hff6d_0021_0048_fff3_0052_ffc0_00aa_ffce_0005_ff7f_0089_0022_001a_006e_00eb_007b;
        response[14] = 256'hffe6_ffae_00b4_0071_ff8f_ffad_ffb0_ff7e_ffb1_00a8_0000_ffd6_feac_00a3_0051_0001;
        response[15] = 256'h007f_fff3_ffcb_0063_0071_000c_ff91_ff48_000d_ffcf_0010_ff91_007a_ffb0_fff0_0064;
        response[16] = 256'h0000_ff0b_ffef_0027_ff76_0021_ff92_0078_ff4a_ffb1_0036_ff29_ffb7_0047_00f4_000a;
        response[17] = 256'hffed_0094_ff6a_00ca_0053_0020_0026_fff9_ffde_0031_ffda_ff26_ffff_ffcb_ff42_ff50;
        response[18] = 256'hfffb_ff3e_0034_ffbd_ffba_004e_0056_007f_0169_ff1d_ffbb_00ae_ff86_003c_fff7_0012;
        response[19] = 256'h0063_ff7c_00a1_ff7b_008e_fed7_009a_ff4c_0003_0062_ffc6_ffe7_001e_00b4_0009_0058;
        response[20] = 256'hffc8_006a_0118_007b_0019_0027_ff96_ff63_ffcd_0023_ffff_0020_013c_0063_ff77_004b;
        response[21] = 256'h0007_004b_0037_ffec_ff8a_0107_0043_002f_00ab_0020_004c_007e_003e_0040_ffd9_ff80;
        response[22] = 256'hffe3_ffa7_ffd8_ffd5_ff4a_ff29_ffd2_ffec_00ad_001f_0077_001f_ff57_0024_0188_000b;
        response[23] = 256'hffe6_ffc8_fff0_ffe7_0050_0066_0026_ff8e_ff94_ffd9_ffcd_ff96_0055_ff4b_ff88_002b;
        response[24] = 256'h0047_0093_ffbf_ff48_0018_0044_0017_ff70_0040_0052_ffa1_ffe7_000b_fffc_0043_0090;
        response[25] = 256'hfff9_00d0_fffb_0120_ff29_ffdd_ffc8_0069_fff3_006c_ff9c_fe87_001f_ffd5_ffe0_00dc;
        response[26] = 256'h000d_ff85_ff80_004d_002f_fff8_0003_0004_ff37_00c5_0026_ffd6_0084_004e_ff63_ffdb;
        response[27] = 256'hffc5_ffbd_00fd_ff95_ffc5_ffb4_00b4_0019_0054_ffa3_ffce_ff96_ff8d_00a7_ff81_ff52;
        response[28] = 256'h0007_00bc_0032_0062_ff8e_0073_ff96_0047_0007_ffcf_002b_ffd8_ffb4_ff88_ff9e_ff5c;
        response[29] = 256'h000b_0013_0133_fffc_ff2a_ffa4_ff7f_ff29_009f_0005_ffee_ffc2_ff83_ffe4_0086_fffc;
        response[30] = 256'h009f_007f_00bb_ffce_ffea_ffc3_0031_ff46_003c_0058_ffe3_003a_ff88_0030_0040_ff4b;
        response[31] = 256'hff38_ffc0_ffd0_0030_fff3_006c_ffd6_0066_ff7e_ff70_ffd0_006d_0049_00f8_ff34_ffd8;
        response[32] = 256'hff4b_000d_ffd9_001e_0007_ffb7_000a_ff85_00e0_0038_ff9e_fffe_0085_ffff_ff81_0089;
        response[33] = 256'h0004_0015_0031_ff9e_006e_ff7d_ffe2_0089_006b_ffc8_009e_00ee_ff8c_00bd_0021_ffd7;
        response[34] = 256'hffae_00cb_001e_ffed_0041_ffd9_004c_ffa7_ffec_006d_ff67_00a4_ff8a_fef3_fff3_feb1;
        response[35] = 256'hff7c_000c_000f_0047_fffb_000f_00b4_002f_003c_004b_ff86_006f_0000_ffe2_0005_ff39;
        response[36] = 256'h0081_002a_0038_00ef_ff8b_ffe3_ffd5_ffaf_0023_006c_004f_fff5_009f_006d_ffa0_ff82;
        response[37] = 256'hffe0_ffef_ff6d_ffe0_003d_0007_0047_ffd4_0094_0058_ffbc_0071_001d_006c_0042_007a;
        response[38] = 256'hff5e_ff4a_0008_ffc9_ff91_0028_0048_ffc8_007d_ffe9_ffa7_ff89_0054_ff34_001d_ffe8;
        response[39] = 256'h0031_ff6e_ff7f_ffbe_005e_0072_ff85_010d_ffc3_008c_fff3_004e_fef9_0080_006c_0030;
        response[40] = 256'hffe8_ffc5_001c_fff1_0015_ffd1_ff89_002b_ff32_0093_00ab_0070_ff99_ff68_ffe9_ffa5;
        response[41] = 256'hffa5_000c_ff37_008f_ffc7_ffda_0056_ffe2_002c_0022_0090_0097_008e_0002_0009_ffba;
        response[42] = 256'h0005_ffcd_007f_ff6e_00ab_00e1_004c_0033_ff87_002e_ffcb_ffec_fff6_0026_ff6d_ff25;
        response[43] = 256'hffff_ffb6_ff80_ff3e_008b_ffb3_ff6c_fffa_0065_004f_ff9b_ffce_0079_004d_ff83_005e;
        response[44] = 256'h0066_00bf_ffe6_002e_ffa2_ff54_0025_ff9d_ff4e_0036_00a9_00b2_0005_ff7b_0073_ff82;
        response[45] = 256'hfffe_ff92_005e_ffb7_ff8f_003d_ffa1_001d_ffc1_ff1e_0080_0059_005a_007f_ffb7_0073;
        response[46] = 256'hfff6_0029_ffb6_fffa_ffc2_ffd2_0086_ffeb_005f_ff2f_ffcb_ff93_0154_ffe2_0064_0049;
        response[47] = 256'hfeff_ffa3_ffe3_ff9b_0048_ffb8_000b_0080_fff1_ffe7_ff88_fffa_00c7_0077_00fd_0047;
        response[48] = 256'h00bf_0034_0000_0048_0053_ffda_ff45_006c_ff4a_ffe5_ffe2_ff36_0026_ff81_0013_0006;
        response[49] = 256'h00b1_ffa1_ff5f_ff66_00bd_ffef_ffa3_ffe4_0003_ff8d_0019_fff4_0038_0065_0019_0027;
        response[50] = 256'hff5b_ff37_0000_001c_0013_00db_0008_0045_0119_0099_0083_fff5_00ab_0043_fff1_fff3;
        response[51] = 256'h008d_ffc7_003c_008d_ff14_fffb_004f_006a_ffed_006b_00f1_006a_0048_ffdd_0006_ff99;
        response[52] = 256'h0051_0053_ff92_006c_ffbd_0019_fecb_0062_ff9b_ff6d_0038_ffe5_ffc2_001d_0098_0062;
        response[53] = 256'h002b_004d_ff9b_00d9_0056_0019_00df_ffbc_ffa5_0147_ff6a_000a_0012_ffc6_ffdb_ff44;
        response[54] = 256'hffee_ff7b_000d_fecd_0047_0050_0027_000a_ffef_006c_ff9d_0037_fff8_ff95_ffb6_00f3;
        response[55] = 256'h0000_00bb_ffac_ffb2_0085_007f_001b_0018_001a_0007_000e_0083_ff02_00b7_00cf_ffdd;
        response[56] = 256'hffff_ff87_ff80_fff5_0031_ffa2_0058_002e_ffc5_ff2e_0082_ffc3_00bb_0010_003e_006a;
        response[57] = 256'hff4b_0039_ffe4_ff18_ff6f_008c_0056_0026_0098_0042_0024_0005_ffc9_0014_00a3_ff7c;
        response[58] = 256'h00c9_011a_0028_0058_feee_0091_fff2_ff64_ffdd_007e_00b4_ffc2_ffce_00cd_0032_0021;
        response[59] = 256'h0067_001f_0008_009e_fff6_008f_ffaa_0033_0082_000f_0006_ff74_ff3a_0079_ff4f_0020;
        response[60] = 256'h0053_0029_00b4_0034_0035_ffbf_0014_0063_006e_0072_009c_008b_ffe7_ffc1_00d5_0068;
        response[61] = 256'hffa5_ffa0_ff81_0072_0053_ff75_ffe7_ffd4_003b_ff77_ffaa_00cc_006b_fffa_000f_ffa8;
        response[62] = 256'h0028_0018_00be_000e_0098_0030_001c_00bf_ff61_0011_ffaf_0077_00b7_ffa0_0049_ffef;
        response[63] = 256'h0117_004f_000c_ffee_ff9a_ff6d_fff9_0039_ff86_0014_ffb0_005a_ffff_0020_003b_001a;
        response[64] = 256'hffc9_015e_0080_0034_ffc1_00ef_ffad_ff9d_00ba_ffd7_ff8d_008a_0031_ff78_0065_00aa;
        response[65] = 256'h005f_005d_ffe2_0015_0032_001b_007e_ffed_ff98_00c0_00cf_ff42_002b_ff69_fff2_ff57;
        response[66] = 256'h003d_004e_0076_0063_0051_fff1_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
    end
endmodule

module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 6;
    localparam WORDS = 1092;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd3184;
    localparam [63:0] QUIET_CLOCKS = 64'd112;

    // Each row holds ROW_WORDS words, the first on the left.
    reg [ROW_WORDS*16-1:0] stimulus [0:68];
    reg [ROW_WORDS*8-1:0] response [0:68];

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
        stimulus[0] = 256'h0003_fffe_fffe_0003_0003_ffff_0002_000a_fffb_0004_0002_000d_002d_ffe3_0006_0012;
        stimulus[1] = 256'h003b_ffe2_ffec_fff1_0015_005e_ffbc_0010_0084_ffed_ffd1_ffea_ffe5_ffdb_004f_fff1;
        stimulus[2] = 256'hffc5_fff9_ffd1_0001_0050_0001_0026_00b4_0022_0019_007a_ffcb_0026_fffb_ffdf_0003;
        stimulus[3] = 256'hffdd_001f_fffd_ff9c_fffd_0008_0029_0010_0033_000f_ffaa_0069_0011_007c_0048_0001;
        stimulus[4] = 256'h0028_002e_ffd3_0094_ffd7_ffef_ffff_ffad_ffdc_ffb5_002d_ff8c_ffe5_0019_002e_0020;
        stimulus[5] = 256'h0010_0016_ffd8_0013_fffa_0002_ffce_ffcd_ff92_0025_0017_0045_fff4_ffec_0062_0007;
        stimulus[6] = 256'h003c_ffed_ffad_ffb1_007a_0003_0040_0034_0006_0042_0048_0041_0064_0040_0023_0014;
        stimulus[7] = 256'h001a_0052_0011_000c_0062_001b_0011_fff7_0066_0053_ffe0_ffa3_ffe2_002b_0066_fff4;
        stimulus[8] = 256'h0025_000f_000a_ffe3_ff94_0006_0000_0034_fff2_0001_ff9b_0036_ffb6_0000_ffcb_0062;
        stimulus[9] = 256'hfff7_ffb9_000e_0041_ffff_ffe8_0093_001e_0016_fffc_0033_000e_ff9d_fffd_ffc6_ff9d;
        stimulus[10] = 256'hffbb_005f_fffe_ffe0_ff9c_005f_0016_ffad_0035_ffac_ffff_0039_fff1_0050_ffca_0011;
        stimulus[11] = 256'h0062_ffe5_0094_fffb_0003_0038_ffd0_003b_0034_0041_004c_000d_002c_fffd_0002_ffeb;
        stimulus[12] = 256'hffaa_0056_0015_ffee_ffec_ffb4_ffe7_ffa8_ffb0_ffdc_fff5_fffd_fff0_000f_ffcc_ffbf;
        stimulus[13] = 256'hffb7_0011_0022_fff9_0029_ffe0_0054_ffe6_0002_ffbe_0044_0012_000c_0037_0073_003e;
        stimulus[14] = 256'hfff2_ffd8_005a_0039_ffc7_ffd7_ffd8_ffbf_ffd9_0055_ffff_ffeb_ff55_0052_0028_0000;
        stimulus[15] = 256'h003f_fffa_ffe6_0032_0039_0005_ffc8_ffa4_0006_ffe8_0007_ffc9_003d_ffd8_fff9_0033;
        stimulus[16] = 256'hffff_ff85_fff7_0014_ffba_000f_ffca_003c_ffa4_ffda_001a_ff95_ffda_0023_0079_0004;
        stimulus[17] = 256'hfff6_004a_ffb5_0065_0029_0011_0013_fffd_ffef_0019_ffed_ff92_ffff_ffe6_ffa1_ffa8;
        stimulus[18] = 256'hfffd_ffa0_001a_ffde_ffdc_0028_0029_003f_00b5_ff8d_ffde_0057_ffc1_001e_fffc_0009;
        stimulus[19] = 256'h0032_ffbc_004f_ffbd_0047_ff6b_004d_ffa7_0000_0030_ffe2_fff3_000f_0059_0002_002b;
        stimulus[20] = 256'hffe3_0035_008c_003e_000c_0012_ffca_ffb1_ffe7_0012_ffff_0010_009e_0032_ffbb_0026;
        stimulus[21] = 256'h0002_0025_001b_fff5_ffc6_0085_0021_0018_0057_0010_0026_003f_001e_0021_ffed_ffc0;
        stimulus[22] = 256'hfff2_ffd3_ffea_ffeb_ffa5_ff94_ffe9_fff7_0056_000f_003c_0010_ffac_0012_00c2_0006;
        stimulus[23] = 256'hfff3_ffe4_fff9_fff3_0027_0033_0013_ffc7_ffca_ffed_ffe5_ffcb_002b_ffa5_ffc4_0016;
        stimulus[24] = 256'h0022_004a_ffdf_ffa4_000c_0022_000b_ffb7_0020_0029_ffd1_fff3_0004_fffe_0022_0048;
        stimulus[25] = 256'hfffd_0068_fffd_0090_ff93_ffef_ffe3_0034_fff9_0036_ffce_ff43_000f_ffea_ffef_006e;
        stimulus[26] = 256'h0006_ffc3_ffc1_0025_0017_fffc_0002_0001_ff9c_0063_0011_ffea_0042_0026_ffb2_ffee;
        stimulus[27] = 256'hffe0_ffdf_007f_ffcb_ffe2_ffd8_005a_000b_002a_ffd2_ffe6_ffcb_ffc5_0053_ffc0_ffa9;
        stimulus[28] = 256'h0004_005f_0017_0030_ffc7_003a_ffcb_0024_0002_ffe8_0015_ffec_ffda_ffc3_ffce_ffae;
        stimulus[29] = 256'h0005_000a_009a_fffe_ff94_ffd1_ffbf_ff94_004f_0003_fff7_ffe1_ffc3_fff3_0043_fffe;
        stimulus[30] = 256'h004e_003f_005c_ffe6_fff4_ffe1_0018_ffa3_001f_002c_fff1_001d_ffc3_0017_0021_ffa6;
        stimulus[31] = 256'hff9c_ffdf_ffe7_0017_fffa_0036_ffeb_0032_ffbe_ffb7_ffe8_0035_0025_007d_ff99_ffeb;
        stimulus[32] = 256'hffa6_0006_ffee_000f_0002_ffdb_0005_ffc2_0070_001b_ffce_ffff_0043_ffff_ffc1_0045;
        stimulus[33] = 256'h0001_000b_0019_ffcf_0038_ffbf_ffef_0045_0035_ffe3_004f_0078_ffc4_005f_0010_ffeb;
        stimulus[34] = 256'hffd7_0065_000f_fff6_0021_ffed_0026_ffd4_fff5_0035_ffb3_0051_ffc5_ff79_fff9_ff59;
        stimulus[35] = 256'hffbe_0005_0008_0024_fffd_0008_005b_0018_001e_0026_ffc2_0037_ffff_fff0_0003_ff9d;
        stimulus[36] = 256'h003e_0014_001c_0077_ffc5_fff2_ffe9_ffd7_0012_0036_0027_fffa_004e_0036_ffd0_ffc1;
        stimulus[37] = 256'hfff0_fff7_ffb6_ffef_001e_0002_0024_ffea_0049_002d_ffdf_0039_000f_0035_0020_003c;
        stimulus[38] = 256'hffb0_ffa6_0004_ffe4_ffc7_0015_0024_ffe5_003e_fff4_ffd3_ffc4_002b_ff9b_000e_fff3;
        stimulus[39] = 256'h0018_ffb7_ffc0_ffdf_002f_0039_ffc0_0086_ffe1_0046_fffa_0027_ff7b_003f_0036_0018;
        stimulus[40] = 256'hfff4_ffe3_000d_fff9_000a_ffe9_ffc4_0016_ff99_0048_0057_0039_ffcc_ffb4_fff3_ffd2;
        stimulus[41] = 256'hffd3_0006_ff9b_0047_ffe2_ffed_002b_fff1_0015_0012_0047_004c_0046_0001_0006_ffdd;
        stimulus[42] = 256'h0002_ffe7_003f_ffb7_0055_0071_0026_0019_ffc3_0016_ffe5_fff6_fffa_0013_ffb6_ff92;
        stimulus[43] = 256'h0000_ffdc_ffbf_ff9f_0045_ffd9_ffb6_fffc_0033_0027_ffcd_ffe7_003c_0026_ffc0_002e;
        stimulus[44] = 256'h0032_005f_fff4_0017_ffd0_ffab_0013_ffd0_ffa7_001b_0053_0059_0002_ffbe_003a_ffc1;
        stimulus[45] = 256'hffff_ffc8_0030_ffdb_ffc8_001f_ffcf_000e_ffe1_ff90_0040_002c_002c_0040_ffdb_0039;
        stimulus[46] = 256'hfffa_0015_ffd9_fffd_ffe1_ffe9_0042_fff6_002e_ff98_ffe5_ffc9_00ab_fff1_0032_0025;
        stimulus[47] = 256'hff7f_ffd2_fff1_ffce_0023_ffdc_0006_0040_fff8_fff4_ffc4_fffb_0063_003b_007f_0024;
        stimulus[48] = 256'h005f_0019_0000_0025_0029_ffed_ffa1_0037_ffa6_fff3_fff2_ff9b_0012_ffc1_0008_0002;
        stimulus[49] = 256'h0058_ffd1_ffae_ffb2_005f_fff8_ffd2_fff2_0000_ffc6_000d_fffb_001c_0033_000c_0013;
        stimulus[50] = 256'hffae_ff9b_ffff_000f_0008_006c_0004_0023_008c_004d_0040_fffa_0056_0020_fff9_fffa;
        stimulus[51] = 256'h0046_ffe4_001f_0047_ff8a_fffe_0026_0035_fff6_0036_0079_0034_0023_ffee_0004_ffcc;
        stimulus[52] = 256'h0028_002a_ffc8_0037_ffdf_000c_ff65_0031_ffcd_ffb6_001c_fff4_ffe2_000f_004b_0030;
        stimulus[53] = 256'h0016_0026_ffcd_006c_0029_000c_0070_ffde_ffd1_00a2_ffb3_0005_0009_ffe3_ffee_ffa2;
        stimulus[54] = 256'hfff7_ffbd_0006_ff66_0023_0028_0012_0005_fff8_0036_ffd0_001c_fffb_ffca_ffdb_007a;
        stimulus[55] = 256'h0000_005d_ffd6_ffd7_0043_0040_000d_000c_000c_0004_0007_0041_ff82_005b_0065_ffee;
        stimulus[56] = 256'h0000_ffc4_ffc0_fffb_0018_ffd1_002d_0017_ffe2_ff97_0040_ffe1_005e_0008_001e_0035;
        stimulus[57] = 256'hffa5_001d_fff2_ff8c_ffb8_0045_002a_0014_004c_0021_0012_0002_ffe4_000a_0051_ffbe;
        stimulus[58] = 256'h0065_008d_0013_002c_ff77_0047_fff9_ffb2_ffee_003f_0059_ffe0_ffe6_0067_0018_0011;
        stimulus[59] = 256'h0034_0010_0004_004f_fffa_0048_ffd6_001a_0041_0008_0003_ffba_ff9e_003d_ffa7_0011;
        stimulus[60] = 256'h0029_0014_005a_001b_001b_ffdf_0009_0032_0037_0039_004e_0045_fff3_ffe1_006a_0034;
        stimulus[61] = 256'hffd2_ffd0_ffbf_0039_0029_ffba_fff3_ffea_001d_ffbb_ffd4_0067_0035_fffe_0007_ffd4;
        stimulus[62] = 256'h0014_000c_005e_0007_004b_0018_000f_005f_ffb1_0008_ffd7_003b_005b_ffd0_0024_fff8;
        stimulus[63] = 256'h008b_0027_0006_fff7_ffcd_ffb6_fffc_001c_ffc3_000a_ffd8_002d_fffe_0010_001e_000c;
        stimulus[64] = 256'hffe5_00ae_003f_001a_ffdf_0078_ffd6_ffcf_005c_ffeb_ffc6_0045_0019_ffbc_0031_0055;
        stimulus[65] = 256'h0030_002e_fff1_000a_0019_000d_003f_fff7_ffcc_005f_0067_ffa1_0016_ffb4_fff9_ffac;
        stimulus[66] = 256'h001e_0026_003b_0031_0028_fff8_013c_004c_03c8_feee_fdfe_02bf_fe0f_fe3c_0044_ffa0;
        stimulus[67] = 256'h0147_0034_01bb_0106_0277_0258_03c1_00cf_fd24_03f6_0325_000d_fe9b_0388_01ca_ff6e;
        stimulus[68] = 256'h03ec_0222_fe23_020c_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_00_00_00_ff_00_00_ff_00_00_00_13_04;
        response[2] = 128'h3b_ee_e0_2c_e0_e3_03_f9_14_03_1b_10_27_25_3a_0c;
        response[3] = 128'hd2_3e_31_00_e9_38_1c_f7_3c_22_e3_20_3c_27_08_3d;
        response[4] = 128'h24_02_ed_15_e5_ea_f9_27_d2_37_e5_12_28_1e_3a_c8;
        response[5] = 128'hd7_e0_33_26_31_f1_d4_e3_ce_d4_e7_3b_eb_e7_1c_30;
        response[6] = 128'hf4_f5_f7_03_25_f2_d6_25_ca_18_29_ee_3a_e5_c6_3a;
        response[7] = 128'h09_e9_00_11_11_37_ec_38_fb_f4_fe_2e_f1_3b_31_21;
        response[8] = 128'h1e_f6_e7_1f_37_e2_d5_17_22_23_0c_2b_01_f6_31_21;
        response[9] = 128'h31_2d_31_06_04_2d_db_dd_cd_04_f1_0e_c1_00_f6_c7;
        response[10] = 128'hd6_c1_ec_e9_08_2a_fb_3a_39_14_f7_35_16_0e_c2_09;
        response[11] = 128'hf0_c4_1f_dd_e7_ed_36_31_c4_fd_f1_37_0a_37_f4_df;
        response[12] = 128'h35_c9_cf_07_de_3b_e8_d2_18_0a_f8_03_3c_fa_18_ef;
        response[13] = 128'h2c_16_1a_e3_c8_df_e4_e4_dd_04_0e_20_1c_d3_d4_1c;
        response[14] = 128'hdc_01_06_d7_2e_2b_0a_03_c5_06_ea_05_d1_3e_13_32;
        response[15] = 128'h39_09_f7_24_04_15_d2_0a_eb_fc_2c_e4_c6_cb_37_39;
        response[16] = 128'he4_fd_2e_06_34_07_ee_ca_fc_e6_32_df_0e_fc_fc_ed;
        response[17] = 128'h1e_39_fd_34_de_1a_f1_0b_e3_c2_c8_22_e1_d7_02_3a;
        response[18] = 128'hd0_27_1f_1e_0e_11_38_13_29_ca_05_df_f9_3b_17_10;
        response[19] = 128'he0_ca_d0_3b_f0_1c_05_fe_39_3a_c0_c2_30_e7_36_ce;
        response[20] = 128'he8_04_e6_c3_3e_37_dd_2a_32_34_cb_0d_d0_23_e0_17;
        response[21] = 128'h2e_c2_ff_2e_f1_fd_e0_35_25_d5_d5_31_ff_29_cc_f7;
        response[22] = 128'hf8_2a_e3_2c_d3_f9_f0_0f_3a_ec_f2_f6_25_15_2b_f5;
        response[23] = 128'he1_12_23_d8_cb_20_13_e0_03_08_f3_27_fb_0a_37_15;
        response[24] = 128'h34_27_2b_2f_3b_26_26_3f_f4_ea_01_e3_f3_2a_c3_18;
        response[25] = 128'h39_04_fe_20_0a_d0_01_07_de_36_0b_18_eb_34_df_d4;
        response[26] = 128'hd6_31_33_29_06_ca_c3_27_23_c8_06_1d_db_ef_26_30;
        response[27] = 128'hcd_2e_d6_cf_f7_1b_db_3f_22_cf_0f_f5_20_27_0e_de;
        response[28] = 128'hec_d6_1c_0b_e3_d9_2d_1d_17_17_cb_3c_2d_1e_c7_01;
        response[29] = 128'hd4_dd_0e_19_f3_fe_24_ec_19_ce_26_31_e3_16_e3_dd;
        response[30] = 128'h30_d6_ec_3e_e4_c0_e7_e1_e3_0d_e4_c4_d8_dc_28_04;
        response[31] = 128'hfb_0e_2c_39_03_e2_e0_24_0b_07_2b_0a_1a_ec_de_1d;
        response[32] = 128'hc9_cf_10_25_d7_25_e1_1a_c1_0e_e7_ea_03_0c_f5_d0;
        response[33] = 128'hd1_de_da_2a_ce_c6_0b_12_10_05_d8_11_e9_00_de_e9;
        response[34] = 128'h17_cf_1f_05_cb_37_d6_39_f9_ff_ca_f4_00_25_f9_f9;
        response[35] = 128'hd5_c8_07_e3_28_d4_2c_c6_39_2c_fd_f2_05_0b_c6_c2;
        response[36] = 128'hd1_35_33_30_ec_ff_18_d9_02_dd_1b_ee_f3_d3_0d_c1;
        response[37] = 128'hfa_40_04_1e_19_04_dd_f6_17_c4_ef_25_25_13_16_1e;
        response[38] = 128'h08_00_07_e7_ee_ed_e3_04_f1_35_05_d6_fb_39_3d_e5;
        response[39] = 128'h1e_14_f2_0d_f4_eb_2a_04_e6_ed_df_d9_06_1c_d0_14;
        response[40] = 128'h0b_f3_c1_f3_1b_2e_24_2e_e5_d3_fb_c5_d4_f8_08_dc;
        response[41] = 128'hd4_d0_ef_06_e5_16_23_c2_09_18_03_de_c9_c6_df_11;
        response[42] = 128'hcc_36_f7_10_f3_c4_01_ec_f6_ea_0c_1a_30_29_c2_29;
        response[43] = 128'hd8_11_17_07_f4_f1_23_20_06_d5_fd_2d_25_da_12_32;
        response[44] = 128'h17_d3_e4_d3_d1_21_cc_1a_2d_fe_e8_03_1c_fc_e2_39;
        response[45] = 128'h0e_f7_fc_d4_ce_ca_e2_00_d9_13_3e_ee_38_0c_03_f5;
        response[46] = 128'heb_15_00_39_c6_2c_21_d4_e6_ec_df_f6_18_26_01_f4;
        response[47] = 128'hfb_17_08_d2_2e_fd_d8_25_d5_cd_27_ca_24_3e_35_08;
        response[48] = 128'hd8_00_31_00_07_f6_05_37_18_1f_c8_f3_1e_c3_ef_fc;
        response[49] = 128'hf8_36_3a_c9_2c_0a_35_e4_00_de_eb_f4_cb_d4_28_1c;
        response[50] = 128'h3d_f9_cd_ea_ea_19_d3_f8_da_fa_01_e0_e7_35_30_d9;
        response[51] = 128'hd9_14_cf_30_fb_1a_15_eb_0e_e3_c4_2f_24_13_35_d2;
        response[52] = 128'h15_32_ef_22_eb_35_05_1e_33_e7_f3_34_d4_20_06_08;
        response[53] = 128'h1e_f6_1e_3d_c6_25_ed_d3_da_cb_d6_1c_f0_09_ee_3b;
        response[54] = 128'hd4_3e_e5_1c_e1_29_2e_2e_fb_c9_30_e0_2a_f1_c3_10;
        response[55] = 128'hdc_d0_e0_39_fc_e2_1e_2d_c6_1a_0e_01_da_20_dd_0c;
        response[56] = 128'h36_09_c2_05_f5_ef_12_e2_d1_3d_ce_03_fd_fb_1e_e5;
        response[57] = 128'h2a_31_36_de_26_e3_08_2f_0c_15_d2_32_2b_25_e5_2a;
        response[58] = 128'h11_f0_cc_17_d6_c8_07_fb_20_32_c7_37_cf_1e_16_de;
        response[59] = 128'he4_de_3a_1d_df_da_19_33_c4_19_fc_3d_c1_dc_01_23;
        response[60] = 128'h06_f6_e6_0e_13_34_17_d3_0f_e9_ea_03_c0_15_3d_0a;
        response[61] = 128'h00_e5_26_14_e5_14_dd_3b_1e_f7_2e_ce_d4_12_2e_f4;
        response[62] = 128'hf0_f0_14_f8_09_03_cf_c7_f0_07_ff_fa_27_3d_c9_ed;
        response[63] = 128'h06_e0_30_f1_01_3f_fe_0a_10_18_f4_ea_31_dd_df_c6;
        response[64] = 128'h27_3e_18_1d_10_1f_26_37_ce_2d_dc_18_db_27_da_0e;
        response[65] = 128'h12_c4_32_20_0e_d2_33_0f_0b_08_07_f9_3b_2c_fa_3f;
        response[66] = 128'h12_1e_ee_f8_d5_29_2b_32_01_e1_07_d9_2e_51_31_3e;
        response[67] = 128'h8e_f0_99_7f_05_f5_80_7f_7f_7f_80_80_48_80_92_f4;
        response[68] = 128'hb2_72_80_7f_00_00_00_00_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_on DECLFILENAME */
