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
            $display("PASS: 1056 analysis and 1080 synthesis words are as expected");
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
    localparam BANDS = 4;
    localparam WORDS = 1056;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd6224;
    localparam [63:0] QUIET_CLOCKS = 64'd116;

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
    wire [1:0]  m_axis_tuser;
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
                if (m_axis_tuser !== band[1:0]) reject("m_axis_tuser is wrong");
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
        response[0] = 256'h0005_fffe_0001_ffff_0009_0006_fff0_000d_0079_ff8f_ffd4_ffe2_ffc7_ffcd_ff25_ff97;
        response[1] = 256'h000d_ffb7_009e_0070_0112_0019_0009_ffb2_00c4_00db_00c6_ff97_0080_0067_0107_0069;
        response[2] = 256'h00cf_ffdc_0015_0040_00c9_fff1_fec7_ffda_010c_000a_ff45_0040_ff9e_fffb_ff9c_0043;
        response[3] = 256'h0007_ffd0_0093_0009_00bd_ffe3_0022_0163_ffc6_014f_0042_fff2_0079_feca_0018_ff6a;
        response[4] = 256'hfee6_0003_ffb0_ff8a_fff2_ff64_ffc1_004b_006f_ff3f_008f_0054_fff7_ff1e_002a_0035;
        response[5] = 256'hffd2_0011_ff80_ffe9_0076_ffbe_00b4_00b7_ffe6_ff3f_fe64_ff8f_0084_ffc1_007f_002b;
        response[6] = 256'h00a0_002b_ff5a_0080_005d_ffab_0032_0078_0111_ffef_0058_00b3_0000_fee6_ff1a_0005;
        response[7] = 256'h0057_ffaf_ff66_ffcc_00eb_0095_ffb3_005c_00ec_ff87_0068_000a_00c7_0047_0077_ff8e;
        response[8] = 256'hfef6_00a7_fff4_0035_ff87_0044_001a_0076_fee7_002a_0078_00d3_ffb7_ff85_0013_ff7d;
        response[9] = 256'h0165_ffe1_ff63_0041_006b_ff7b_ff81_0015_ff50_0009_ff47_00ed_ff9e_0040_0081_ffdf;
        response[10] = 256'h005c_ffde_0093_ff45_0051_fea3_00af_0090_0004_001c_ffbd_00e8_ff5a_ffdc_ff62_ff2d;
        response[11] = 256'h0019_00e4_004c_00ee_0072_0020_fef2_ffec_0077_004e_ffd8_ff87_ff84_00db_0014_ff5c;
        response[12] = 256'hfef1_ffd6_0036_ffeb_008c_ff9c_ffc9_002d_ff69_ff62_ffb9_ffe6_0052_0016_00d4_0085;
        response[13] = 256'h0024_00f1_ffa1_ff77_ff9c_000f_008d_0082_0160_ffc5_ffd0_0108_0036_ff95_ff96_ffef;
        response[14] = 256'hffbd_0034_ffcd_00d2_ffac_00d3_0084_0042_004f_ff2a_00a8_ff9f_00b3_fefd_0120_0021;
        response[15] = 256'hff5b_0075_ffc3_ffb2_002b_004a_0054_ff4b_0038_fffb_ffeb_ff2d_00a4_007d_ff8a_fff5;
        response[16] = 256'hff55_ffb4_fff4_00f3_ff3a_ff26_ff70_0058_0082_ffa1_00b1_004e_00dd_ffc7_00da_00fa;
        response[17] = 256'h00a0_ff8e_fff9_0033_ff96_ffb5_006d_fefe_0049_00b4_fff0_0001_ff82_fecd_ffb0_0037;
        response[18] = 256'h00e5_ffc8_00c8_00a9_ff87_00dd_fed3_0092_ffde_0112_0008_ff03_ffc5_0005_fff6_ff81;
        response[19] = 256'h0126_006f_fe8f_ffa4_ffa4_00bc_ff6a_0087_0014_ffcf_ff1e_017a_0005_ff52_ff68_ff6d;
        response[20] = 256'h0030_ff1b_ff9f_00b0_000c_ff20_ffa2_ffe6_ffed_006f_000e_00cd_0006_006e_ff5c_00ad;
        response[21] = 256'h0019_ff34_ffed_0111_0051_0019_ff93_ffba_005d_00fb_0072_ffa8_ff9e_0094_00f5_ffd4;
        response[22] = 256'h0010_0044_0065_0007_0078_fff6_ff6a_000d_0151_ffd2_0093_0044_0175_ffd8_ffbf_ffa7;
        response[23] = 256'h00a3_ffed_ffbd_0006_ff5b_ff8a_00d5_ffd9_0081_ffd9_fefa_0087_0057_0027_ff1c_0046;
        response[24] = 256'hffb1_ffe2_008b_ffab_00b7_004a_00ab_0076_ff6d_00c5_002d_00c1_00c0_0010_ffc3_0072;
        response[25] = 256'hff64_fe6e_fefc_0049_000f_0011_0019_ffd6_0055_ff67_0130_ffea_ff58_000b_0091_00c1;
        response[26] = 256'h008e_ffd4_fe93_00c1_002d_ff91_0067_ffe8_ffee_00f2_fff1_ffd5_ffb6_ffd1_fff3_ffa2;
        response[27] = 256'h008f_ff0b_00af_ff72_0090_fefb_ff5c_0019_ff60_00b0_ff61_00d0_0016_ffb6_004a_0069;
        response[28] = 256'h0029_fff7_0045_002d_004b_ff3a_0033_fee5_ff8b_ff94_002d_00a0_ffc8_ff99_fecf_ff76;
        response[29] = 256'hfef8_ff70_010a_002b_ff4d_00e0_0019_0044_0053_fff7_0044_ff94_00cd_ff6f_0024_ffd2;
        response[30] = 256'hffd5_fef7_ffd7_004c_00b4_ffd5_005a_0007_ff37_ffc0_ff60_ffdd_0000_ff5e_0103_001d;
        response[31] = 256'hffb7_fff7_0078_00c7_ff9a_ffc2_0066_0125_ff37_00af_ffd9_fff9_ff46_ff92_ff67_0059;
        response[32] = 256'h0011_fef2_00b0_0043_ffca_ffb7_ffd9_000b_ff96_fffa_ffa8_00eb_fff9_002c_005d_fee0;
        response[33] = 256'h002e_ff8c_ffe3_00f5_ff89_ffd3_ffe9_00c6_ffb8_00e2_ffc8_00a5_ff81_ff66_0016_0049;
        response[34] = 256'h0063_001a_0071_feb1_0041_0093_ff9c_ff1c_fee9_0113_ffe6_ffff_011e_00bc_001e_007f;
        response[35] = 256'hff5c_ffbf_0086_0055_ffbf_fff4_0019_ff7a_ff8a_000f_00ed_ff19_00ec_0034_ff8e_ffe4;
        response[36] = 256'hff70_ffbd_ff20_005e_0060_ff70_ff74_ffa2_00bb_001d_0017_000d_ff68_000f_0045_ffeb;
        response[37] = 256'hffdb_fff1_0024_ffd9_0063_0119_0092_0099_00bf_00b4_003d_ffd6_ffc0_0031_ff35_ffde;
        response[38] = 256'hffe9_ffe4_0091_fff0_ff40_ff91_0049_ffd0_002a_0015_ff20_003b_ffb2_0014_ff81_0068;
        response[39] = 256'h00be_00c2_ffae_0056_fe7d_ffb8_00cd_0010_ff67_0085_0057_ffc8_ff93_ff8d_004d_ffe1;
        response[40] = 256'h002b_0081_0104_002b_ff28_00b2_ff9c_ff8e_ff4d_ff76_005f_ffbd_0041_0032_0015_0141;
        response[41] = 256'hff42_ff6f_0009_fff4_00d3_ff4b_0030_ff7a_0007_004e_ff47_0054_0024_003a_006b_00fd;
        response[42] = 256'h0045_ff5e_ffe5_ffe5_0027_fed9_ffb4_ffe6_006a_ff11_ffdd_ffd0_fedc_ffda_00a3_ff61;
        response[43] = 256'h006a_ffc8_ff4a_00b0_0008_0001_ff3c_000f_0045_ff9c_ff37_003f_fefa_0071_005e_0036;
        response[44] = 256'hff64_ffdb_0026_ffec_0125_0008_00d7_003e_ffda_0058_ffb9_ff24_004d_0039_004e_0052;
        response[45] = 256'hffa4_005c_011d_00f0_ffc2_ff93_ffb1_ffd8_006c_00c1_fff4_002f_ffde_0031_fffd_fffb;
        response[46] = 256'hffaf_0059_fec8_ffd4_0028_ffee_0169_0011_00e2_0122_fffb_ff5b_fff0_ff93_008b_0001;
        response[47] = 256'h009f_ff06_ffe0_ff81_ff8d_fff2_ff60_00d1_ffdf_0026_ffea_ff8d_00cb_010e_00c0_0041;
        response[48] = 256'hfff8_0057_ffc1_fed6_fee7_0013_ffc5_ff90_00b2_fee4_0078_ffde_ff51_fff2_ffc1_ff66;
        response[49] = 256'hff87_00b7_ffe5_00aa_ffda_007e_007f_0063_0023_0104_00c1_ffdb_fff4_ff6d_ff54_007f;
        response[50] = 256'h0024_0042_0051_0091_0024_ff3e_fee9_0021_00be_00e0_00d8_ffe0_005e_005d_ff6c_ffa3;
        response[51] = 256'h00b5_ffe3_ffa9_0108_000d_ffba_ff9a_ffab_0060_ffff_0070_011e_005f_ffc5_001a_ff7b;
        response[52] = 256'hfeed_000b_00b3_0118_ffa3_ff56_ff71_ffde_009d_ffe2_0066_0072_003b_0044_0060_0167;
        response[53] = 256'h00a4_fffc_fff9_0137_ffb7_feda_00a4_ff83_ff50_ffd8_ff08_ff52_ffff_ff4c_ffc6_0096;
        response[54] = 256'h0058_ffbf_00d0_0009_ffdf_ffcc_011b_0091_0034_ff55_ffaa_00a0_ff9f_0059_fee6_007b;
        response[55] = 256'hffb4_0093_00f1_ffc9_fff3_006d_ff99_00f7_00a7_003a_0052_0032_00a1_00c4_ffbf_ff9a;
        response[56] = 256'h003f_ff52_ff5f_feed_008c_ff6a_ff84_0077_005e_ffef_ff3b_0080_ff1e_ffd7_ff3d_00b4;
        response[57] = 256'h0020_ff54_00b8_ffee_005a_0068_ff5a_0049_ffa8_0099_00bb_014d_0029_ffb0_0023_ff92;
        response[58] = 256'h000c_ff23_00ec_ffa8_fff9_ff75_008f_00f5_ffe4_feb7_0099_00bb_0055_ff8a_002b_0047;
        response[59] = 256'h0028_00cb_0035_0048_ff65_0067_ffac_ff76_00b2_0031_00c6_00a6_0000_ff64_0082_ff32;
        response[60] = 256'h0080_ff44_ffc6_00e4_ffcc_00c5_00ff_ffe5_fff8_0041_008d_ffd3_ffe7_ff6f_0058_ff93;
        response[61] = 256'hff16_0073_ffdd_fffb_0096_0020_0005_ffb2_ffcc_00e6_fee6_00ae_0050_0061_0080_ff76;
        response[62] = 256'h007e_004f_ffe5_001b_ffea_fff1_ff74_0063_ffcb_005d_ff97_ff42_015c_012b_ff6b_ffc1;
        response[63] = 256'h006b_0013_0042_ffe1_ffbd_ffbb_006e_00f6_0008_0002_ff55_0179_006f_ff80_ffe2_ffd1;
        response[64] = 256'h0072_ff47_00c2_ff4e_0097_ffac_0039_ff89_010f_0013_ff3d_ffcb_ffac_00aa_0054_0081;
        response[65] = 256'h00b4_0045_0037_00d8_000e_ffe7_00db_ff98_0158_0094_ffc8_ff3e_ffe9_0095_0060_ffa3;
    end
endmodule

module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 4;
    localparam WORDS = 1080;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd6320;
    localparam [63:0] QUIET_CLOCKS = 64'd116;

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
        stimulus[0] = 256'h0003_0000_0001_ffff_0004_0002_fff7_0004_003b_ffc9_ffea_fff2_ffe3_ffe8_ff92_ffcb;
        stimulus[1] = 256'h0006_ffdb_004e_0037_0087_000b_0004_ffd9_0061_006d_0063_ffcc_003f_0035_0083_0034;
        stimulus[2] = 256'h0065_ffec_000b_001f_0063_fff8_ff64_ffee_0084_0006_ffa1_001e_ffcd_fffd_ffce_0020;
        stimulus[3] = 256'h0001_ffe7_004a_0005_005f_fff2_0011_00b2_ffe3_00a8_0021_fffa_003d_ff66_000c_ffb5;
        stimulus[4] = 256'hff72_0003_ffd9_ffc6_fff9_ffb2_ffdf_0026_0038_ff9f_0047_002b_fffa_ff90_0016_001c;
        stimulus[5] = 256'hffe9_0009_ffbf_fff4_003a_ffe0_005a_005c_fff2_ff9f_ff30_ffc7_0042_ffe1_003f_0017;
        stimulus[6] = 256'h004f_0015_ffaf_0040_002d_ffd5_001a_003e_0087_fff7_002b_0059_ffff_ff73_ff8e_0003;
        stimulus[7] = 256'h0029_ffd8_ffb3_ffe6_0072_004a_ffd8_002d_0076_ffc4_0033_0007_0061_0023_003c_ffc7;
        stimulus[8] = 256'hff79_0055_fffa_0019_ffc1_0022_000e_0039_ff72_0016_003c_0069_ffdb_ffc2_0008_ffbe;
        stimulus[9] = 256'h00b1_fff0_ffb0_001f_0034_ffbf_ffc0_000b_ffa5_0004_ffa5_0077_ffce_0022_0040_fff1;
        stimulus[10] = 256'h002d_fff1_004b_ffa3_0028_ff53_005a_0049_0002_000e_ffdd_0073_ffac_ffee_ffb1_ff95;
        stimulus[11] = 256'h000b_0073_0026_0077_0038_0010_ff7a_fff5_0039_0027_ffeb_ffc4_ffc2_006e_000a_ffae;
        stimulus[12] = 256'hff77_ffeb_001b_fff7_0045_ffcf_ffe5_0015_ffb5_ffb0_ffdc_fff4_0029_000c_006b_0041;
        stimulus[13] = 256'h0011_0078_ffd3_ffbc_ffce_0005_0047_0041_00af_ffe4_ffe8_0085_0019_ffca_ffca_fff7;
        stimulus[14] = 256'hffdd_001a_ffe8_0068_ffd6_0069_0042_0021_0026_ff95_0055_ffce_0058_ff7f_008f_0010;
        stimulus[15] = 256'hffae_003c_ffe2_ffd9_0013_0024_002c_ffa6_001d_fffe_fff6_ff96_0051_003f_ffc6_fffb;
        stimulus[16] = 256'hffaa_ffda_fff9_0077_ff9c_ff94_ffb8_002b_003f_ffd0_0059_0027_006d_ffe1_006c_007c;
        stimulus[17] = 256'h004f_ffc8_fffd_0019_ffca_ffda_0035_ff7f_0024_005a_fff7_0000_ffc1_ff66_ffd8_001b;
        stimulus[18] = 256'h0071_ffe4_0063_0054_ffc3_0070_ff68_0048_ffee_0089_0004_ff82_ffe2_0002_fffa_ffc1;
        stimulus[19] = 256'h0093_0037_ff48_ffd3_ffd1_005d_ffb4_0042_000a_ffe9_ff8e_00bd_0002_ffa9_ffb2_ffb7;
        stimulus[20] = 256'h0015_ff8c_ffd0_0059_0005_ff91_ffd1_fff2_fff4_0039_0006_0066_0001_0034_ffad_0058;
        stimulus[21] = 256'h000d_ff99_fff6_008a_0026_000b_ffca_ffdd_002e_007e_0038_ffd3_ffcc_0049_007d_ffe9;
        stimulus[22] = 256'h0008_0025_0032_0004_003c_fffc_ffb6_0005_00a7_ffe8_0049_0023_00b7_ffec_ffdf_ffd3;
        stimulus[23] = 256'h0051_fff7_ffdd_0003_ffab_ffc7_006b_ffed_003f_ffed_ff7e_0043_002c_0014_ff8e_0023;
        stimulus[24] = 256'hffd7_fff0_0047_ffd5_005d_0026_0057_003a_ffb4_0063_0016_0061_005e_000a_ffe3_0038;
        stimulus[25] = 256'hffb1_ff37_ff7d_0024_0007_0009_000d_ffeb_0029_ffb1_0099_fff6_ffab_0006_0049_0060;
        stimulus[26] = 256'h0046_ffe9_ff4a_005f_0014_ffc9_0034_fff5_fff5_0079_fff9_ffeb_ffda_ffe8_fff9_ffd0;
        stimulus[27] = 256'h0047_ff84_0057_ffbb_0046_ff7d_ffae_000d_ffad_0057_ffb2_0068_000a_ffdc_0023_0035;
        stimulus[28] = 256'h0015_fffb_0020_0016_0024_ff9d_001a_ff72_ffc5_ffc9_0016_0051_ffe3_ffcb_ff67_ffba;
        stimulus[29] = 256'hff7b_ffb6_0086_0016_ffa5_006e_000d_0021_0029_fffa_0022_ffca_0065_ffb8_0012_ffea;
        stimulus[30] = 256'hffea_ff7b_ffec_0027_0058_ffeb_002d_0003_ff99_ffdf_ffb0_ffef_ffff_ffaf_0082_000e;
        stimulus[31] = 256'hffda_fffd_003c_0063_ffcc_ffe0_0032_0093_ff99_0057_ffed_fffe_ffa2_ffca_ffb3_002c;
        stimulus[32] = 256'h0007_ff78_0057_0022_ffe2_ffda_ffee_0005_ffca_fffc_ffd5_0076_fffb_0018_002d_ff6f;
        stimulus[33] = 256'h0015_ffc7_fff2_007a_ffc3_ffe9_fff5_0064_ffdb_0071_ffe3_0053_ffbf_ffb1_000a_0026;
        stimulus[34] = 256'h0031_000d_0038_ff59_001d_0049_ffcd_ff8e_ff73_008a_fff6_ffff_008f_0060_000f_003d;
        stimulus[35] = 256'hffae_ffe0_0045_002c_ffde_fffa_000d_ffbc_ffc5_0007_0076_ff8d_0074_001a_ffc7_fff2;
        stimulus[36] = 256'hffb8_ffde_ff90_002e_002f_ffb8_ffba_ffce_005b_0010_000b_0007_ffb4_0008_0024_fff5;
        stimulus[37] = 256'hffee_fff9_0012_ffed_0031_008e_0049_004c_005e_0059_001d_ffeb_ffe0_001a_ff9b_ffef;
        stimulus[38] = 256'hfff4_fff2_0048_fff8_ffa1_ffc8_0023_ffe7_0015_000b_ff8e_001d_ffd9_000b_ffc0_0034;
        stimulus[39] = 256'h005e_0061_ffd9_002b_ff3d_ffdc_0066_0007_ffb1_0042_002c_ffe4_ffc8_ffc6_0026_fff0;
        stimulus[40] = 256'h0015_0043_0083_0017_ff93_0059_ffcd_ffc7_ffa5_ffba_002f_ffde_0021_0019_000b_009f;
        stimulus[41] = 256'hffa0_ffb9_0004_fffb_0068_ffa7_0018_ffbd_0002_0025_ffa4_0029_0012_001b_0037_007f;
        stimulus[42] = 256'h0022_ffb0_fff5_fff3_0012_ff6d_ffd9_fff3_0035_ff87_ffee_ffea_ff6d_ffed_0053_ffb1;
        stimulus[43] = 256'h0035_ffe4_ffa6_0058_0002_0000_ff9d_0006_0021_ffce_ff9c_001f_ff7d_0038_002e_001b;
        stimulus[44] = 256'hffb3_ffee_0013_fff6_0091_0003_0069_001d_ffec_002d_ffdb_ff92_0027_001b_0027_0029;
        stimulus[45] = 256'hffd1_002d_008e_0077_ffdf_ffc8_ffda_ffed_0035_0061_fff9_0018_ffed_0018_fffe_fffd;
        stimulus[46] = 256'hffd7_002c_ff64_ffec_0011_fff8_00b4_000a_0071_0091_fffc_ffae_fff7_ffc9_0047_0001;
        stimulus[47] = 256'h0050_ff83_fff0_ffc1_ffc5_fff8_ffb1_006b_ffef_0011_fff4_ffc8_0062_0087_0060_0021;
        stimulus[48] = 256'hfffb_002a_ffe0_ff6a_ff72_000b_ffe2_ffc8_0057_ff72_003a_ffef_ffa7_fffb_ffe0_ffb3;
        stimulus[49] = 256'hffc1_005a_fff1_0055_ffef_003f_0041_0033_0012_0082_0061_fff0_fff9_ffb7_ffaa_0040;
        stimulus[50] = 256'h0011_0020_0028_0047_0011_ffa0_ff74_0011_005f_0070_006c_ffef_002d_0030_ffb6_ffd2;
        stimulus[51] = 256'h005a_fff0_ffd3_0085_0006_ffdc_ffce_ffd4_0030_fffe_0038_008f_002e_ffe2_0010_ffbd;
        stimulus[52] = 256'hff76_0007_005a_008c_ffd1_ffab_ffb7_fff0_004e_fff1_0030_0039_001e_0023_0031_00b4;
        stimulus[53] = 256'h0051_fffe_fffd_009a_ffda_ff6d_0051_ffc2_ffa6_ffeb_ff82_ffa9_fffe_ffa5_ffe3_004b;
        stimulus[54] = 256'h002b_ffe0_0068_0005_ffef_ffe6_008e_0049_0018_ffaa_ffd5_0050_ffcd_002c_ff73_003e;
        stimulus[55] = 256'hffd9_0049_0079_ffe5_fffa_0036_ffcb_007b_0053_001c_0028_0019_004f_0062_ffe1_ffce;
        stimulus[56] = 256'h0020_ffaa_ffaf_ff76_0045_ffb4_ffc0_003c_002d_fff8_ff9d_0040_ff90_ffec_ff9f_0059;
        stimulus[57] = 256'h0010_ffab_005d_fff8_002b_0034_ffaf_0026_ffd4_004d_005e_00a7_0014_ffd8_0011_ffc9;
        stimulus[58] = 256'h0004_ff92_0076_ffd3_fffd_ffbc_0045_007b_fff1_ff5d_004f_005d_0029_ffc4_0016_0025;
        stimulus[59] = 256'h0012_0067_001d_0025_ffb2_0032_ffd6_ffbc_0057_0019_0065_0053_ffff_ffb1_0042_ff96;
        stimulus[60] = 256'h003f_ffa4_ffe3_0073_ffe4_0063_007f_fff3_fffb_0021_0047_ffe7_fff2_ffb6_002d_ffca;
        stimulus[61] = 256'hff8c_0039_fff0_fffe_004b_000e_0003_ffda_ffe4_0073_ff73_0056_0027_0031_003f_ffbb;
        stimulus[62] = 256'h003e_0029_fff3_000e_fff4_fff8_ffb9_0031_ffe7_002f_ffcd_ffa2_00ad_0095_ffb4_ffe2;
        stimulus[63] = 256'h0035_000a_0021_fff0_ffde_ffde_0036_007a_0003_0001_ffab_00bb_0037_ffc1_fff2_ffe8;
        stimulus[64] = 256'h0039_ffa3_0062_ffa8_004a_ffd4_001c_ffc5_0085_000b_ff9e_ffe6_ffd6_0054_002b_0040;
        stimulus[65] = 256'h005a_0023_001a_006b_0006_fff3_006d_ffcc_00ab_0049_ffe4_ffa0_fff5_004a_0030_ffd1;
        stimulus[66] = 256'h013c_004c_03c8_feee_fdfe_02bf_fe0f_fe3c_0044_ffa0_0147_0034_01bb_0106_0277_0258;
        stimulus[67] = 256'h03c1_00cf_fd24_03f6_0325_000d_fe9b_0388_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_13_04_3c_ee_e0_2b_e0_e3_04_fa_14_02;
        response[2] = 128'h1b_10_27_25_3c_0c_d2_3f_32_00_e9_37_1c_f6_3e_22;
        response[3] = 128'he2_20_3c_27_07_3d_25_02_ed_16_e4_eb_fa_25_d3_39;
        response[4] = 128'he5_12_29_1d_3a_c7_d7_df_34_26_2f_f2_d3_e4_cc_d3;
        response[5] = 128'he7_3d_ea_e8_1c_2f_f4_f6_f7_04_26_f1_d5_26_c9_19;
        response[6] = 128'h2a_ed_39_e5_c3_3a_08_ea_00_12_11_37_ed_37_fb_f4;
        response[7] = 128'hfe_2f_f0_3b_31_21_1e_f6_e7_1f_37_e1_d3_18_23_23;
        response[8] = 128'h0b_2b_02_f6_31_20_31_2d_31_06_05_2c_db_dc_cd_04;
        response[9] = 128'hf1_0e_c1_00_f6_c7_d5_c0_ec_ea_08_2b_fc_39_37_15;
        response[10] = 128'hf7_36_16_0c_c2_09_ef_c4_1e_dc_e7_ed_37_31_c2_fe;
        response[11] = 128'hf1_37_0b_37_f3_df_34_c8_ce_07_de_3b_e9_d1_18_0a;
        response[12] = 128'hf8_03_3c_fa_18_ef_2c_15_1a_e4_c7_df_e3_e4_dc_03;
        response[13] = 128'h0e_20_1b_d2_d5_1d_dc_01_06_d8_2d_2b_0b_04_c4_06;
        response[14] = 128'hea_05_d0_3f_12_33_3a_09_f8_25_05_15_d2_0a_eb_fd;
        response[15] = 128'h2c_e4_c6_cb_38_3a_e2_fe_2f_07_34_08_ee_c9_fc_e6;
        response[16] = 128'h32_df_0e_fb_fc_ed_1f_38_fd_34_df_1a_f2_0c_e2_c2;
        response[17] = 128'hc8_22_e1_d7_02_3b_d0_28_20_1e_0f_11_37_12_28_ca;
        response[18] = 128'h05_df_f9_3c_16_10_df_ca_d1_3c_f1_1c_05_fe_39_3b;
        response[19] = 128'hc0_c2_31_e7_36_cf_e8_03_e5_c3_3e_39_dc_2a_32_35;
        response[20] = 128'hca_0d_d0_24_df_18_2f_c2_fd_2f_f2_fe_df_35_24_d4;
        response[21] = 128'hd5_31_00_2b_cc_f6_f8_29_e4_2d_d3_f9_f0_0e_39_ea;
        response[22] = 128'hf1_f6_26_15_2a_f6_e1_11_23_d7_cb_22_12_e0_03_08;
        response[23] = 128'hf4_28_fa_0a_38_16_34_28_2b_30_3c_25_25_3f_f3_ea;
        response[24] = 128'h02_e3_f3_2a_c2_19_3a_06_fe_21_09_d0_02_06_dd_38;
        response[25] = 128'h0c_18_eb_34_df_d4_d6_31_34_28_06_ca_c1_27_24_c8;
        response[26] = 128'h05_1e_da_ee_26_30_cd_30_d5_cf_f8_1b_dc_3f_22_cf;
        response[27] = 128'h0f_f5_20_27_0d_de_ec_d7_1d_0c_e2_d9_2e_1e_18_16;
        response[28] = 128'hca_3c_2d_1f_c7_00_d3_dc_0e_19_f3_fe_25_ed_1a_ce;
        response[29] = 128'h26_33_e2_15_e3_dd_30_d5_ec_3f_e4_c0_e8_e1_e1_0b;
        response[30] = 128'he4_c3_d8_dc_28_04_fa_0f_2d_3a_02_e2_df_25_0b_06;
        response[31] = 128'h2a_0c_1a_ed_de_1e_c8_cf_10_25_d7_25_e1_1a_c0_0f;
        response[32] = 128'he6_ea_02_0d_f4_d0_d0_de_d9_2a_cd_c6_0b_13_0f_04;
        response[33] = 128'hd7_11_e9_00_de_e8_19_ce_1f_05_ca_37_d5_39_f8_ff;
        response[34] = 128'hc9_f5_ff_25_f9_f9_d5_c8_06_e3_28_d2_2b_c5_3a_2c;
        response[35] = 128'hfd_f2_05_0a_c4_c2_d2_35_34_30_ec_fe_19_d8_02_dc;
        response[36] = 128'h1c_ed_f2_d1_0d_c1_fa_3f_03_1d_19_05_dc_f7_17_c4;
        response[37] = 128'hf0_26_26_14_15_1e_08_00_07_e8_ee_ed_e2_03_f1_36;
        response[38] = 128'h05_d5_fb_3b_3e_e5_1e_15_f1_0d_f4_eb_2a_05_e5_ed;
        response[39] = 128'hde_d9_06_1d_cf_13_0c_f3_c1_f2_1a_2e_25_2e_e5_d3;
        response[40] = 128'hfa_c5_d3_f8_08_db_d3_cf_ee_06_e5_17_22_c2_0a_18;
        response[41] = 128'h03_dd_c8_c5_df_11_cc_36_f7_10_f3_c4_01_eb_f6_e8;
        response[42] = 128'h0c_1b_31_2a_c2_2a_d8_11_17_07_f3_f0_23_1f_06_d4;
        response[43] = 128'hfc_2e_24_db_12_33_17_d3_e4_d3_d1_23_cc_19_2e_fe;
        response[44] = 128'he7_03_1c_fc_e2_39_0f_f6_fb_d4_cd_cb_e2_00_da_13;
        response[45] = 128'h3f_ef_38_0c_02_f5_eb_15_00_39_c6_2d_22_d3_e6_ec;
        response[46] = 128'hdf_f5_18_26_01_f5_fb_18_07_d3_2d_fd_d8_25_d4_cd;
        response[47] = 128'h27_c9_24_3f_37_08_d8_fe_31_00_07_f6_05_38_19_20;
        response[48] = 128'hc7_f4_1e_c2_ee_fc_f7_36_3a_c7_2c_0b_38_e4_00_df;
        response[49] = 128'heb_f4_ca_d4_27_1d_3e_f9_cb_ea_e8_19_d2_f8_da_fa;
        response[50] = 128'h01_e1_e7_37_32_d9_d8_13_ce_30_fb_1a_14_ea_0f_e3;
        response[51] = 128'hc3_2f_26_14_35_d1_14_32_ef_22_eb_36_06_20_33_e6;
        response[52] = 128'hf3_35_d3_1f_06_09_1e_f6_1e_3c_c5_25_ed_d3_da_cb;
        response[53] = 128'hd6_1d_f0_09_ee_3c_d4_3f_e4_1d_e0_29_2f_2e_fc_ca;
        response[54] = 128'h31_e0_2b_f0_c1_11_db_d0_e1_3a_fc_e1_1f_2c_c6_1c;
        response[55] = 128'h0e_01_da_20_dd_0d_36_09_c1_05_f5_ee_12_e2_d1_3e;
        response[56] = 128'hce_04_fd_fb_20_e5_2a_33_36_de_26_e3_08_30_0c_15;
        response[57] = 128'hd0_32_2c_24_e5_2b_10_f0_cc_19_d5_c7_07_fb_20_34;
        response[58] = 128'hc8_37_ce_1e_16_dd_e4_dd_3b_1c_e0_da_19_34_c4_19;
        response[59] = 128'hfd_3e_c1_db_02_22_04_f6_e6_0e_12_33_16_d2_0e_e9;
        response[60] = 128'heb_02_c0_16_3f_0a_ff_e5_26_15_e5_15_dc_3b_1d_f6;
        response[61] = 128'h2f_cd_d3_10_2f_f3_f0_f0_13_f8_09_02_d0_c6_f0_07;
        response[62] = 128'hff_fb_28_3e_c8_ec_06_e0_30_ef_00_3f_ff_0a_11_18;
        response[63] = 128'hf3_ea_31_dc_df_c5_28_3e_18_1d_11_20_26_37_ce_2f;
        response[64] = 128'hdc_18_da_27_da_0e_13_c4_33_21_0e_d2_34_0f_0c_08;
        response[65] = 128'h07_f9_3b_2d_f9_3f_12_1d_ef_f9_d5_28_28_1e_ff_e3;
        response[66] = 128'h2d_c1_21_29_43_0e_49_c3_33_45_8d_0d_7f_80_7f_7f;
        response[67] = 128'h80_80_80_80_00_7f_80_7f_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_on DECLFILENAME */
