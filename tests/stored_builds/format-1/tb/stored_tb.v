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
            $display("PASS: 1070 analysis and 1096 synthesis words are as expected");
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
    localparam BANDS = 2;
    localparam WORDS = 1070;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd3140;
    localparam [63:0] QUIET_CLOCKS = 64'd104;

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
    wire [0:0]  m_axis_tuser;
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
                if (m_axis_tuser !== band[0:0]) reject("m_axis_tuser is wrong");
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
        stimulus[66] = 128'h9a_8c_d1_0d_5c_5e_51_3a_dc_de_0c_82_e6_c8_00_00;
        response[0] = 256'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0001_0000_0000_0001_0001_0001_0001;
        response[1] = 256'h000d_fff9_0000_0006_0017_ffec_0009_0003_006e_ffeb_ffdf_00ba_fff0_ffcd_ffd9_ff8e;
        response[2] = 256'h0041_002f_007d_fff8_0062_004e_00de_fff7_ffe9_009c_0080_ff5a_003d_002d_0043_ff9e;
        response[3] = 256'h0097_ffc8_0036_00a0_006f_ff6a_0096_005c_004f_ff9a_fff0_0022_ffb0_ffdf_ffdc_ffd5;
        response[4] = 256'h0036_0031_0032_ff35_003a_ff59_0095_ffb4_ff5f_0042_ffc6_002a_00d3_0039_ff6f_0071;
        response[5] = 256'hff4c_fff6_ff9f_0034_008c_ffca_ffe5_ff9a_008d_0034_ff95_ffa5_0051_ffe8_ffcc_0060;
        response[6] = 256'hffe9_ffcf_002a_ff28_007c_ffeb_ff9c_00e5_0051_ff7d_0005_ffdf_005a_002f_0077_0006;
        response[7] = 256'h0035_ff6d_fffe_ffcf_0068_ffe9_0089_ff60_009d_ffb5_ff8a_0039_0081_ff8b_ffca_006e;
        response[8] = 256'h0043_ffd3_00c4_0006_003b_ffc8_0047_ffba_00a5_0058_0085_fff2_ffdb_0069_ffce_fff7;
        response[9] = 256'hff0c_ffcc_ffe1_ffdc_ffb1_ffd1_ffaa_ff58_ff8a_ffe2_ff7e_0019_0073_0035_0084_0035;
        response[10] = 256'h00cf_ff80_001b_003f_0035_ffa8_ffb4_fff0_ff6b_ff47_ffe3_ffbb_ffc1_008d_003c_002a;
        response[11] = 256'h007b_008a_ff80_ff8c_00c2_ffe0_fffd_ff68_ffce_ff89_ff84_00b5_ffc5_002c_0060_ff66;
        response[12] = 256'hffbe_ff89_0055_0055_0036_ff9d_005e_0058_ffda_003f_0055_005f_ff3a_004d_ff63_000d;
        response[13] = 256'hffc1_0009_0017_fffe_008d_ffc9_ff79_0057_fff4_0006_0003_ff3f_000c_0038_00a3_005b;
        response[14] = 256'hff93_0019_ffdd_ffbb_0010_ffe2_007e_ff7a_00d8_ff66_fffa_0035_0012_ffd6_ffe5_ffcd;
        response[15] = 256'hff8a_ff81_004e_ff89_ff91_0044_ffd9_ffed_00d1_007d_ffce_ff52_009a_005d_ffd0_0012;
        response[16] = 256'hff67_0016_002d_001c_0023_00a1_ffff_006c_0020_0045_0094_0086_fffc_ffac_ffc8_ffa8;
        response[17] = 256'hffc3_ff80_ff2e_001b_001f_ffae_ffee_ffb5_0085_0039_005a_feff_0092_ffd9_0033_ffa0;
        response[18] = 256'h0066_0003_ff7f_003f_ffc8_00b0_008b_0011_ffe9_ffd9_ff35_0039_0087_ffdc_0023_ff42;
        response[19] = 256'h0056_fff2_002a_fff6_ff38_ff3c_0088_006d_ff98_00ab_ffd9_0030_0014_0009_00ab_00fb;
        response[20] = 256'h0044_ff67_0053_0060_ff6d_ff5a_0005_ffa6_0043_fee1_ffbf_008a_005a_000a_ffb6_ffe9;
        response[21] = 256'h008f_ff75_ff84_003b_0043_0002_000b_ff9c_ffa6_ff92_0055_fff7_fff9_ff4b_ffbd_ff6c;
        response[22] = 256'h0074_ff7d_000f_0028_ffe5_000f_00b1_0006_ff99_007d_002f_ffa8_ff91_0081_0029_ffb6;
        response[23] = 256'h0018_fffe_0032_005f_007c_ffb0_0080_ffa2_00d3_0035_00a5_0024_00ab_fffc_006b_003f;
        response[24] = 256'h002d_fffb_ff64_ffac_fff0_0060_fffa_0017_005a_ff13_005f_0055_fffb_ffbc_ffd0_0005;
        response[25] = 256'hffec_0090_0073_ff80_0014_fffc_0005_ff87_ff6b_ff9f_008b_ffce_008d_ff81_ff0b_0050;
        response[26] = 256'h004b_ff6c_ffe7_002b_fffe_0064_fff2_ff9a_0066_00a1_ffa4_ff2c_ffb1_ff9b_0021_0036;
        response[27] = 256'h0086_ff07_ffd1_ffdc_0013_0061_007a_ffff_ff6f_fff0_ffe6_0040_0037_0042_ffc3_fffd;
        response[28] = 256'h00e4_0088_ffb4_004c_0078_ff7b_fffd_fffe_ff4a_ff67_ffef_ffa9_0047_0008_0017_ff96;
        response[29] = 256'h0027_0014_ffd4_008c_007c_008c_ff7e_ff87_ffe1_ffa1_ffb7_00d6_0008_ffe2_ff35_ff97;
        response[30] = 256'hff9c_0076_fffc_ffaa_ff5a_ffe3_002c_0010_007c_005a_0049_0018_00b4_0000_ff59_0008;
        response[31] = 256'h005a_ffc9_0031_ffb1_0040_0030_ff9d_0064_ffac_ffe3_ffa1_ffa1_004e_0082_ffd3_ff6f;
        response[32] = 256'hffd1_ffc0_ff9c_ff24_ffd0_ffaa_fff5_ffe3_ff49_ffdb_ff8b_0043_001a_ff8b_ff77_ff91;
        response[33] = 256'h008f_0040_ffc3_0003_ffe8_ffbf_ffc0_ff9d_ffcd_ff9b_000d_005c_0001_00c3_fff3_ffc6;
        response[34] = 256'h0043_ff4a_ff90_ffa2_ffaa_ff9d_005d_ffbd_ff86_ff88_ff89_ffa1_0034_0013_000f_0033;
        response[35] = 256'h001d_00e5_007b_00b0_ff9c_0029_ffe2_003d_ff06_ffef_00f7_ffdf_0048_ffce_ffce_ff80;
        response[36] = 256'hffb9_0019_ffd5_0025_ffeb_006a_ff9a_fffb_ffec_00d0_008c_0048_006b_ff97_ffc1_0040;
        response[37] = 256'hffe1_ff74_ffc3_0081_0082_0001_0075_0000_0013_0015_ffe9_ffd5_ff9f_003f_ffc4_000a;
        response[38] = 256'hfffe_0022_008f_ff75_ffb3_0004_00d5_ffc6_0007_0018_0013_0082_ffc0_ffa4_fff3_ffef;
        response[39] = 256'h0004_006b_ff59_ffde_ffea_001b_000d_0050_000c_ff69_ffc5_0013_ffc7_ff9f_00e1_000f;
        response[40] = 256'hffd2_ffc7_ff4d_ff95_ff38_0069_ffe6_ffd6_ff98_0032_ff84_0007_001c_0043_0040_ff5d;
        response[41] = 256'hffae_0065_0017_0050_ff48_0008_ff4f_0035_0012_0028_0041_ff68_000b_ff61_ff72_ffde;
        response[42] = 256'h0018_003e_ffe9_0013_00bc_003b_0022_005a_ffb4_ff69_0039_ff63_0017_ffc8_ffee_ffee;
        response[43] = 256'h0082_ffec_ff82_002c_00a6_ffdb_ffbe_002d_0071_003a_ff4a_ffff_ff8b_0089_fff4_ffef;
        response[44] = 256'h0072_ff31_0005_0044_fffd_ffaa_0003_0065_0019_ff8b_ffd8_ffb2_ff29_0025_ff8c_ffff;
        response[45] = 256'h0011_001d_0088_ff59_007d_0059_002f_007d_ffa8_0041_003d_000a_0004_fff9_0018_feeb;
        response[46] = 256'hffaa_0020_ff8d_0007_0033_ffdf_0070_0000_ffca_ffe6_0025_ffd6_ffd5_ffe8_0016_00c9;
        response[47] = 256'hffb0_ff9a_ffe9_ff5a_0025_00c3_010f_003f_ffe2_0034_ffec_ffd1_0064_003c_ffbf_0052;
        response[48] = 256'h00ac_0006_ffbc_ffe2_ffad_ff5f_ffd2_0042_ffea_005e_00d6_ff62_ffd3_0038_0068_0088;
        response[49] = 256'hffb6_0059_ff89_0093_ffa6_000c_ffba_ffdf_00e5_0064_ff9e_0067_ff66_0025_0016_ffdb;
        response[50] = 256'hff7c_ffad_001d_ff8d_ffb1_0040_00ac_ffa5_ffb8_003e_ffbe_0031_0055_ff4c_0034_ff81;
        response[51] = 256'h0005_ffdc_ffa4_006d_0074_ff8c_00ab_ff9a_ffe1_0091_0074_0078_0017_ffb0_0059_ffb3;
        response[52] = 256'h0069_ff59_ffee_007a_000b_0009_001a_ff3f_002f_ffb5_0023_0034_001c_0053_ff9e_ff22;
        response[53] = 256'hff72_ffb9_ff61_0035_0058_ffe8_0028_ffdb_004c_fff7_0042_ff2c_0000_ff5a_0069_ff46;
        response[54] = 256'h0064_ff83_ff59_ffa5_0049_0085_ff81_00c9_ffb4_ffab_ff9f_000a_006d_ffd1_0013_ffb8;
        response[55] = 256'h0036_008f_ffe3_ff2a_001a_0018_ffb5_ff93_005c_ff61_ffe2_004f_ff7b_ff7e_0024_ffb8;
        response[56] = 256'hffa3_008e_0033_ffa8_ffed_ff2f_005b_ffab_0042_0024_00c7_0021_0008_0008_ffe1_00eb;
        response[57] = 256'h0094_0020_ffd0_0038_0071_ff72_0035_0021_0006_ff64_ff9f_0019_ffa8_ff85_ff97_ff92;
        response[58] = 256'h006c_0068_0053_0046_ffc5_ff65_003f_ff09_ff94_ffd3_0006_fffe_0053_005f_ffa0_fff3;
        response[59] = 256'h0065_007a_ffc5_ff66_004c_ffbd_ff47_ff39_00a9_0008_ffb0_ffa3_003a_fff9_0079_ff88;
        response[60] = 256'hff8b_0000_ffef_0079_ff9e_0014_0077_ff6e_005a_0022_ffd5_0017_0058_0085_ffc9_ffcb;
        response[61] = 256'h006d_ff73_0032_ff80_ff60_00bc_0030_ffb5_0009_004a_ffba_fffa_0023_0053_ff9e_001c;
        response[62] = 256'hff6c_fff9_0041_0016_004c_000d_0068_0037_ff67_ff3d_0057_0016_0018_009c_0071_fffb;
        response[63] = 256'h001c_ffa6_0006_fff9_fff6_ff9d_ffdf_0076_ffc2_003c_0135_0081_0024_ffe5_0081_0036;
        response[64] = 256'h0019_0034_ffbe_ff7f_fff0_ff71_fff3_ff73_0016_fef6_000c_0007_0099_0045_ffe7_fff2;
        response[65] = 256'h0097_00b7_fffc_fff7_0076_003b_0085_008e_0043_ffc8_0030_ffc6_ff7c_ffe9_0091_ff70;
        response[66] = 256'h0053_ffca_ffea_ff8b_001d_00ac_00d8_0070_004c_002d_005d_0016_ffab_0041_0000_0000;
    end
endmodule

module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 2;
    localparam WORDS = 1096;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd3192;
    localparam [63:0] QUIET_CLOCKS = 64'd104;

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
        stimulus[0] = 256'h0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0001_0000_0001_0000;
        stimulus[1] = 256'h0007_fffc_ffff_0002_000b_fff6_0004_0002_0035_fff5_ffee_005d_fff7_ffe6_ffed_ffc7;
        stimulus[2] = 256'h0021_0018_003e_fffc_0031_0026_006e_fffb_fff4_004f_0040_ffae_001e_0017_0021_ffcf;
        stimulus[3] = 256'h004a_ffe4_001b_0050_0037_ffb5_004b_002f_0028_ffcd_fff7_0012_ffd7_ffef_ffed_ffea;
        stimulus[4] = 256'h001a_0019_0019_ff9a_001d_ffac_004a_ffd9_ffaf_0021_ffe3_0015_0069_001d_ffb7_0039;
        stimulus[5] = 256'hffa5_fffb_ffd0_001b_0045_ffe5_fff2_ffce_0046_001a_ffca_ffd2_0029_fff3_ffe6_0031;
        stimulus[6] = 256'hfff4_ffe7_0015_ff94_003e_fff6_ffcd_0072_0028_ffbf_0002_ffef_002d_0018_003b_0003;
        stimulus[7] = 256'h001a_ffb6_fffe_ffe7_0034_fff4_0043_ffaf_004f_ffda_ffc5_001c_003f_ffc5_ffe5_0038;
        stimulus[8] = 256'h0021_ffeb_0061_0004_001d_ffe4_0024_ffdd_0052_002c_0042_fff9_ffed_0034_ffe7_fffc;
        stimulus[9] = 256'hff85_ffe6_fff0_ffef_ffd8_ffe9_ffd4_ffac_ffc4_fff1_ffbe_000d_0039_001a_0041_001a;
        stimulus[10] = 256'h0067_ffc0_000d_001f_0019_ffd3_ffda_fff8_ffb5_ffa3_fff1_ffdd_ffdf_0046_001d_0014;
        stimulus[11] = 256'h003d_0045_ffbf_ffc5_0060_ffef_fffe_ffb4_ffe6_ffc5_ffc1_005b_ffe2_0016_002f_ffb3;
        stimulus[12] = 256'hffdf_ffc5_002b_002b_001b_ffce_002e_002c_ffed_001f_002a_002f_ff9c_0028_ffb1_0007;
        stimulus[13] = 256'hffe0_0004_000c_ffff_0046_ffe5_ffbd_002c_fffa_0003_0001_ff9f_0005_001c_0051_002d;
        stimulus[14] = 256'hffc9_000d_ffee_ffde_0009_fff2_003e_ffbd_006b_ffb2_fffc_001a_0008_ffea_fff2_ffe5;
        stimulus[15] = 256'hffc4_ffc1_0026_ffc4_ffc8_0022_ffeb_fff7_0068_003f_ffe7_ffa9_004d_002f_ffe8_0009;
        stimulus[16] = 256'hffb3_000a_0016_000d_0011_0051_ffff_0037_000f_0023_004a_0043_fffd_ffd6_ffe3_ffd5;
        stimulus[17] = 256'hffe1_ffc1_ff97_000e_000f_ffd6_fff7_ffdb_0042_001d_002c_ff7f_0049_ffec_0019_ffd0;
        stimulus[18] = 256'h0032_0001_ffbf_0020_ffe4_0057_0046_0009_fff4_ffec_ff9a_001d_0044_ffee_0011_ffa1;
        stimulus[19] = 256'h002b_fff9_0015_fffb_ff9b_ff9e_0043_0037_ffcc_0057_ffeb_0018_000a_0005_0055_007d;
        stimulus[20] = 256'h0022_ffb4_0028_0031_ffb7_ffad_0002_ffd2_0020_ff70_ffdf_0045_002c_0004_ffda_fff5;
        stimulus[21] = 256'h0047_ffba_ffc3_001d_0021_0001_0005_ffcf_ffd3_ffc8_002a_fffc_fffc_ffa5_ffde_ffb6;
        stimulus[22] = 256'h003a_ffbe_0007_0013_fff2_0008_0059_0003_ffcc_003e_0017_ffd5_ffc8_0041_0014_ffdb;
        stimulus[23] = 256'h000a_ffff_0018_002f_003d_ffd8_0040_ffd1_0069_001b_0051_0013_0055_ffff_0035_001f;
        stimulus[24] = 256'h0016_fffe_ffb1_ffd6_fff7_002f_fffc_000b_002c_ff8a_002f_002a_fffc_ffde_ffe7_0002;
        stimulus[25] = 256'hfff6_0049_0039_ffc1_0009_fffe_0002_ffc3_ffb5_ffcf_0045_ffe7_0046_ffc2_ff85_0028;
        stimulus[26] = 256'h0024_ffb6_fff3_0017_ffff_0032_fff9_ffcc_0033_0050_ffd1_ff96_ffd8_ffce_0010_001a;
        stimulus[27] = 256'h0043_ff84_ffe8_ffee_0009_0031_003c_ffff_ffb6_fff8_fff2_0020_001b_0021_ffe1_fffe;
        stimulus[28] = 256'h0072_0044_ffd9_0027_003c_ffbd_fffe_ffff_ffa4_ffb3_fff7_ffd4_0022_0004_000b_ffca;
        stimulus[29] = 256'h0013_000b_ffe9_0046_003d_0046_ffbf_ffc3_fff0_ffd0_ffdb_006b_0003_fff2_ff99_ffcc;
        stimulus[30] = 256'hffcd_003b_fffe_ffd5_ffad_fff1_0015_0008_003e_002d_0024_000d_005a_0000_ffac_0003;
        stimulus[31] = 256'h002d_ffe5_0018_ffd9_001f_0018_ffce_0032_ffd6_fff1_ffcf_ffd1_0026_0041_ffea_ffb8;
        stimulus[32] = 256'hffe7_ffe0_ffcd_ff92_ffe8_ffd5_fffa_fff1_ffa4_ffec_ffc5_0022_000c_ffc6_ffbb_ffc9;
        stimulus[33] = 256'h0047_0020_ffe0_0001_fff3_ffe0_ffe0_ffce_ffe5_ffcd_0006_002e_0000_0062_fff9_ffe4;
        stimulus[34] = 256'h0021_ffa4_ffc7_ffd0_ffd4_ffcf_002e_ffdf_ffc3_ffc4_ffc4_ffd0_001a_0009_0007_0019;
        stimulus[35] = 256'h000d_0073_003d_0058_ffcd_0015_fff0_001e_ff83_fff8_007b_ffef_0023_ffe8_ffe7_ffbf;
        stimulus[36] = 256'hffdc_000c_ffea_0012_fff6_0035_ffcd_fffe_fff5_0068_0045_0024_0035_ffca_ffe0_0020;
        stimulus[37] = 256'hfff1_ffba_ffe1_0040_0041_0001_003a_0000_0008_000b_fff4_ffea_ffcf_0020_ffe1_0005;
        stimulus[38] = 256'hffff_0012_0048_ffbb_ffd9_0002_006a_ffe4_0003_000c_0009_0040_ffe0_ffd3_fff9_fff7;
        stimulus[39] = 256'h0001_0036_ffac_fff0_fff5_000e_0006_0028_0005_ffb5_ffe2_0009_ffe3_ffd0_0070_0007;
        stimulus[40] = 256'hffe8_ffe4_ffa6_ffcb_ff9b_0034_fff2_ffeb_ffcb_0019_ffc1_0004_000e_0022_0020_ffae;
        stimulus[41] = 256'hffd7_0033_000c_0028_ffa4_0004_ffa7_001b_0009_0015_0020_ffb4_0005_ffb0_ffb9_ffef;
        stimulus[42] = 256'h000b_001f_fff4_0009_005d_001d_0011_002d_ffda_ffb5_001c_ffb1_000c_ffe4_fff7_fff6;
        stimulus[43] = 256'h0040_fff7_ffc1_0016_0053_ffed_ffdf_0016_0038_001d_ffa5_ffff_ffc5_0045_fffa_fff8;
        stimulus[44] = 256'h0038_ff99_0002_0023_fffe_ffd5_0001_0032_000d_ffc6_ffec_ffda_ff94_0013_ffc5_fffe;
        stimulus[45] = 256'h0008_000e_0043_ffad_003e_002c_0017_003f_ffd4_0020_001e_0005_0003_fffd_000b_ff76;
        stimulus[46] = 256'hffd3_000f_ffc6_0004_0018_ffef_0038_0000_ffe5_fff2_0011_ffeb_ffea_fff3_000b_0064;
        stimulus[47] = 256'hffd8_ffcc_fff3_ffad_0011_0061_0086_0020_fff1_001a_fff6_ffe8_0031_001e_ffdf_0028;
        stimulus[48] = 256'h0056_0003_ffde_fff0_ffd6_ffaf_ffe9_0020_fff5_002f_006a_ffb1_ffe9_001c_0034_0044;
        stimulus[49] = 256'hffda_002d_ffc3_004a_ffd3_0005_ffdc_fff0_0072_0032_ffcf_0033_ffb2_0012_000a_ffed;
        stimulus[50] = 256'hffbd_ffd6_000f_ffc6_ffd8_0020_0055_ffd2_ffdc_001e_ffdf_0018_0029_ffa6_0019_ffc1;
        stimulus[51] = 256'h0002_ffee_ffd2_0037_0039_ffc6_0055_ffcd_fff0_0048_003a_003c_000b_ffd7_002d_ffda;
        stimulus[52] = 256'h0034_ffad_fff7_003d_0005_0005_000d_ff9f_0017_ffda_0011_0019_000e_002b_ffce_ff91;
        stimulus[53] = 256'hffb8_ffdc_ffb0_001b_002d_fff4_0013_ffee_0026_fffb_0021_ff96_0000_ffad_0033_ffa4;
        stimulus[54] = 256'h0032_ffc2_ffac_ffd2_0023_0042_ffc0_0065_ffd9_ffd5_ffd0_0006_0036_ffe8_0008_ffdc;
        stimulus[55] = 256'h001b_0047_fff1_ff95_000d_000d_ffd9_ffca_002f_ffb1_fff0_0028_ffbd_ffbf_0012_ffdc;
        stimulus[56] = 256'hffd1_0047_0019_ffd5_fff7_ff97_002d_ffd6_0020_0012_0063_0010_0003_0004_fff0_0075;
        stimulus[57] = 256'h004b_0010_ffe7_001c_0039_ffb8_001a_0010_0003_ffb2_ffcf_000c_ffd4_ffc3_ffcb_ffc9;
        stimulus[58] = 256'h0036_0034_0029_0022_ffe2_ffb2_001f_ff84_ffc9_ffea_0003_ffff_0028_0030_ffd0_fff9;
        stimulus[59] = 256'h0032_003e_ffe2_ffb4_0025_ffdf_ffa3_ff9c_0054_0004_ffd8_ffd1_001e_fffc_003c_ffc3;
        stimulus[60] = 256'hffc6_0000_fff7_003c_ffcf_000a_003b_ffb6_002d_0011_ffe9_000c_002c_0043_ffe4_ffe6;
        stimulus[61] = 256'h0036_ffba_0018_ffc0_ffaf_005e_0018_ffdb_0003_0025_ffdc_fffd_0011_0029_ffce_000e;
        stimulus[62] = 256'hffb6_fffc_0020_000a_0026_0006_0034_001c_ffb3_ff9e_002b_000b_000c_004e_0038_fffd;
        stimulus[63] = 256'h000e_ffd3_0003_fffd_fffb_ffd0_ffef_003a_ffe1_001e_009a_0041_0011_fff2_0041_001b;
        stimulus[64] = 256'h000b_001a_ffde_ffbf_fff7_ffba_fff9_ffba_000b_ff7c_0006_0004_004c_0023_fff3_fff9;
        stimulus[65] = 256'h004b_005b_fffd_fffb_003a_001e_0042_0046_0020_ffe4_0018_ffe3_ffbe_fff6_0049_ffb9;
        stimulus[66] = 256'h0029_ffe6_fff5_ffc7_000e_0056_006b_0037_0026_0017_002d_000b_ffd6_0021_013c_004c;
        stimulus[67] = 256'h03c8_feee_fdfe_02bf_fe0f_fe3c_0044_ffa0_0147_0034_01bb_0106_0277_0258_03c1_00cf;
        stimulus[68] = 256'hfd24_03f6_0325_000d_fe9b_0388_01ca_ff6e_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[2] = 128'h00_00_ff_00_00_00_00_01_00_00_ff_01_01_ff_01_01;
        response[3] = 128'h12_04_3b_ed_de_2a_e2_e2_03_fa_14_02_1b_0f_25_24;
        response[4] = 128'h3c_0a_d0_3f_32_ff_e8_38_1b_f5_3e_21_e2_1f_3e_25;
        response[5] = 128'h06_3d_26_00_ec_17_e3_eb_f9_26_d2_39_e6_10_28_1e;
        response[6] = 128'h3b_c7_da_e0_34_22_2f_f1_d3_e4_cf_d3_e6_3d_e9_e7;
        response[7] = 128'h1b_2f_f4_f7_f6_04_25_f2_d7_24_cb_18_29_ee_38_e4;
        response[8] = 128'hc6_38_09_ea_ff_12_10_36_ed_36_fa_f5_ff_2e_ef_3a;
        response[9] = 128'h31_1f_1e_f6_e6_1c_37_df_d3_17_22_22_0b_2b_03_f7;
        response[10] = 128'h33_20_32_2e_31_06_05_2d_db_de_cc_04_ef_0c_bf_fd;
        response[11] = 128'hf6_c8_d4_c0_ed_ea_09_2b_fd_3b_3a_18_f5_35_18_0c;
        response[12] = 128'hc2_08_ee_c4_1e_db_e4_ea_38_30_c2_fe_f2_38_0b_36;
        response[13] = 128'hf2_e0_33_ca_cd_05_df_39_e8_d2_18_0b_f9_03_3d_fa;
        response[14] = 128'h1b_f0_2c_15_1b_e3_c6_df_e3_e5_db_02_0d_20_1c_d2;
        response[15] = 128'hd6_1e_de_01_05_d7_2d_2a_0c_02_c4_06_eb_06_d0_3e;
        response[16] = 128'h11_33_3b_0a_f6_26_07_14_d2_08_e9_fc_2b_e5_c5_cb;
        response[17] = 128'h38_3a_e2_fd_2e_07_34_08_ed_c8_fd_e6_30_dd_11_fc;
        response[18] = 128'hfd_ed_1f_39_fd_34_e0_1a_f0_0c_e1_c2_c7_22_e1_d6;
        response[19] = 128'h02_3b_d0_28_21_1d_11_12_37_10_2a_cc_07_de_f9_3a;
        response[20] = 128'h14_10_dd_cb_d1_3e_ef_1c_02_00_39_3a_c3_c2_31_e5;
        response[21] = 128'h37_cc_e8_02_e8_c4_3d_38_dc_2a_31_36_cb_10_d0_23;
        response[22] = 128'he0_16_2c_c0_00_2c_f4_fb_e1_33_23_d5_d6_2f_00_2b;
        response[23] = 128'hcc_f6_f6_2c_e3_2c_d4_f9_f0_0f_39_ea_f3_f6_28_14;
        response[24] = 128'h2b_f6_e2_12_23_d7_ca_20_10_df_00_08_f1_27_fb_09;
        response[25] = 128'h37_17_35_27_2c_30_3b_25_27_3d_f2_eb_ff_e2_f3_29;
        response[26] = 128'hc2_17_39_03_fc_21_0a_cf_03_07_de_38_0b_16_e9_36;
        response[27] = 128'he0_d3_d7_30_32_28_08_c9_c3_27_25_c5_05_1f_da_ee;
        response[28] = 128'h26_2e_cc_31_d5_d0_f7_1b_db_3d_23_d1_0f_f5_20_25;
        response[29] = 128'h0e_dd_eb_d7_1e_0b_e2_d9_2e_1d_18_18_c8_3c_2e_1f;
        response[30] = 128'hc5_01_d4_dd_0e_16_f2_fd_28_ec_17_d0_27_32_e4_15;
        response[31] = 128'he4_e0_30_d6_ea_3d_e5_c1_e7_df_e0_0c_e5_c2_d7_de;
        response[32] = 128'h29_03_fa_0e_2d_3a_03_e4_e0_26_0d_05_28_0c_1a_ed;
        response[33] = 128'hdf_1d_c9_cf_0f_25_d6_26_e2_19_c1_11_e6_e7_03_0e;
        response[34] = 128'hf5_d0_d2_de_da_2a_cf_c6_0b_14_0f_04_d8_11_eb_00;
        response[35] = 128'hdf_e7_18_d0_20_04_cc_36_d5_39_f7_02_c9_f6_fd_24;
        response[36] = 128'hf9_f9_d5_c7_09_e2_29_d0_2d_c5_3b_2b_fc_f2_05_0d;
        response[37] = 128'hc4_c6_d1_35_32_30_eb_fe_19_db_02_da_1c_ed_f3_d3;
        response[38] = 128'h0e_c1_fa_40_02_1c_19_06_dc_fa_17_c5_f0_27_26_12;
        response[39] = 128'h15_1e_07_ff_07_e9_ec_ec_e1_01_ef_36_05_d5_fc_3c;
        response[40] = 128'h3d_e5_1d_14_f4_0e_f4_e9_2a_04_e4_ec_df_da_05_1c;
        response[41] = 128'hcd_12_0c_f6_c2_f3_1b_2e_25_2d_e5_d5_fc_c6_d2_f6;
        response[42] = 128'h08_db_d3_cf_ef_06_e7_17_22_c3_0c_19_03_dd_c9_c7;
        response[43] = 128'hdf_11_cc_35_f7_11_f3_c4_02_ec_f8_e8_0b_1a_31_2c;
        response[44] = 128'hc3_27_d8_13_16_07_f2_f1_24_1e_06_d4_fe_2f_25_da;
        response[45] = 128'h12_31_16_d4_e4_d3_d1_24_cb_17_2c_00_e8_05_1d_fc;
        response[46] = 128'he3_39_0f_f5_fb_d6_cc_c9_e4_fe_d9_13_3e_ef_38_0d;
        response[47] = 128'h03_f7_ed_15_00_3a_c5_2c_21_d4_e6_ed_df_f4_17_25;
        response[48] = 128'h01_f5_fd_18_04_d5_2c_fb_d8_24_d5_ce_26_ca_21_3d;
        response[49] = 128'h39_07_d9_00_31_02_05_f6_03_38_19_1e_c5_f6_1e_c4;
        response[50] = 128'hec_fb_f8_36_3b_c7_2b_0d_3a_e2_ff_de_ed_f6_cb_d3;
        response[51] = 128'h25_1e_3d_f9_cb_ec_eb_19_d1_f7_db_fc_03_df_e6_36;
        response[52] = 128'h32_da_d8_14_d0_2f_fb_17_11_ec_10_e2_c5_2d_26_12;
        response[53] = 128'h33_d2_14_33_f1_20_ec_35_05_1f_31_e8_f3_34_d5_1e;
        response[54] = 128'h06_09_1d_f6_20_39_c7_23_ed_d2_db_cb_d5_1c_f0_08;
        response[55] = 128'hed_3b_d5_41_e6_1e_e0_29_30_2d_fe_ca_31_de_2c_ef;
        response[56] = 128'hc2_0e_dd_d0_e0_3a_fb_e1_20_2d_c6_1d_10_01_db_20;
        response[57] = 128'hdd_0c_37_08_c1_05_f5_ef_0f_e2_cf_3b_cf_04_fc_fc;
        response[58] = 128'h21_e4_29_31_38_de_26_e4_09_30_0c_14_d1_32_2b_24;
        response[59] = 128'he4_2b_0f_ee_cd_18_d6_c7_05_fb_1f_33_c8_35_d1_1f;
        response[60] = 128'h16_dc_e5_dd_3b_1a_df_d9_1b_34_c3_17_fd_3e_c0_dc;
        response[61] = 128'hff_24_06_f7_e5_0d_15_32_15_d0_0f_ea_ec_00_c1_15;
        response[62] = 128'h3e_0b_fe_e5_24_17_e7_13_dc_3b_1e_f7_2d_ce_d5_0f;
        response[63] = 128'h30_f2_ef_f1_13_f8_08_01_cf_c7_f1_07_fc_fb_27_3d;
        response[64] = 128'hc9_ee_05_e1_30_f2_fe_3d_01_0b_10_16_f4_e9_31_db;
        response[65] = 128'he0_c5_2a_3c_18_1c_11_21_26_38_cc_2f_db_18_d8_26;
        response[66] = 128'hda_0d_12_c3_33_1f_0f_d0_35_0d_0e_08_07_fa_3b_2e;
        response[67] = 128'hf8_3d_11_1f_ef_fa_d7_27_26_20_06_e1_29_bf_2e_26;
        response[68] = 128'h1e_f0_09_25_0f_80_b3_7f_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_on DECLFILENAME */
