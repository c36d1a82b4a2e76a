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
            $display("PASS: 1064 analysis and 1092 synthesis words are as expected");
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
    localparam WORDS = 1064;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd125120;
    localparam [63:0] QUIET_CLOCKS = 64'd420;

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
        stimulus[66] = 128'h9a_8c_d1_0d_5c_5e_51_3a_00_00_00_00_00_00_00_00;
        response[0] = 256'h0000_0001_fffe_fffe_000d_fff6_fffe_0000_0004_0008_fff0_0011_007a_ff90_ffce_ffdc;
        response[1] = 256'hffcd_ffca_ff2c_ff9e_000a_ffc7_00a9_006f_0116_0023_000b_ffa9_00cb_00d6_00c6_ffa1;
        response[2] = 256'h0085_0061_00fc_006e_00d2_ffcd_000b_0042_00bf_ffed_fec7_ffe3_00fb_0012_ff4b_003b;
        response[3] = 256'hff99_fffd_ff98_003d_fff6_ffe0_009d_0007_00ca_ffda_0028_016d_ffbe_014d_003c_0000;
        response[4] = 256'h006e_fecd_001a_ff71_fef1_0000_ffac_ff86_fff0_ff70_ffb7_003e_006d_ff41_0098_0052;
        response[5] = 256'h0001_ff1c_0022_0027_ffd0_000f_ff8b_fffd_0077_ffb6_00b6_00b1_ffe7_ff3b_fe66_ff90;
        response[6] = 256'h0085_ffc9_0085_002b_00a0_002b_ff57_006e_005c_ffab_002d_0087_0110_ffeb_0056_00b4;
        response[7] = 256'hfff7_fede_ff1e_000e_0061_ffb0_ff6f_ffd5_00e5_0097_ffc1_0061_00db_ff93_006f_0012;
        response[8] = 256'h00b9_004b_007f_ff90_fee2_00ab_fff5_0035_ff86_0044_0018_0077_fefc_0017_006b_00d2;
        response[9] = 256'hffc6_ff81_0008_ff7b_0165_ffdc_ff63_0040_0061_ff7c_ff82_000e_ff42_001f_ff52_00eb;
        response[10] = 256'hffa0_004b_0079_ffe0_0064_ffd9_0093_ff48_0052_fea4_00b6_0092_0007_0011_ffb2_00d9;
        response[11] = 256'hff56_ffcc_ff6c_ff3c_0024_00d8_0056_00f5_0068_0022_fef0_ffee_0074_0057_ffdc_ff90;
        response[12] = 256'hff81_00d6_000e_ff58_feea_ffe4_0030_ffe8_009a_ff95_ffc2_001f_ff64_ff63_ffc4_ffec;
        response[13] = 256'h0053_0028_00d5_0076_002b_00e1_ffa0_ff76_ff9d_000e_008b_0088_015d_ffc8_ffc3_00fd;
        response[14] = 256'h0026_ff93_ff99_fff3_ffb8_0045_ffd3_00d5_ffb4_00d3_007a_0046_004f_ff33_00a8_ffa9;
        response[15] = 256'h00bd_fef6_0122_0026_ff62_006e_ffc5_ffb7_0020_0045_0064_ff54_003d_fff8_ffe6_ff26;
        response[16] = 256'h009d_0084_ff84_ffed_ff49_ffbb_ffec_00e1_ff40_ff32_ff68_004b_008c_ffa1_00b6_0057;
        response[17] = 256'h00e0_ffca_00e1_00f9_0095_ff8b_fffe_003e_ff96_ffb8_0070_ff0c_004f_00ac_ffef_fff4;
        response[18] = 256'hff7e_fec3_ffac_003c_00e6_ffc8_00d1_00a3_ff8e_00d1_fed5_009a_ffdb_00ff_0013_ff1e;
        response[19] = 256'hffc4_0005_fff5_ff77_012c_0066_fe7d_ff9b_ff99_00b8_ff67_007e_0011_ffdd_ff0c_016d;
        response[20] = 256'h0005_ff50_ff6a_ff75_002a_ff20_ffaa_00aa_fffe_ff22_ffaa_ffe4_fff0_0069_0010_00c8;
        response[21] = 256'h0002_0067_ff63_00b8_0017_ff33_fff6_011c_0051_0024_ff98_ffc0_0057_00fc_007a_ffb3;
        response[22] = 256'hff9d_0096_00f0_ffd7_0022_0040_0056_ffff_0089_ffed_ff64_0012_0151_ffd7_008d_0044;
        response[23] = 256'h016f_ffe6_ffb9_ff9d_0098_ffe6_ffbf_0013_ff51_ff86_00d4_ffdc_007d_ffe0_ff06_0082;
        response[24] = 256'h0052_001c_ff25_004e_ffa9_fff2_008e_ffa4_00b5_004a_00b0_006f_ff71_00bc_001e_00cb;
        response[25] = 256'h00b5_0010_ffc1_0073_ff66_fe75_fefd_004b_0011_0023_0015_ffcd_004d_ff5f_0137_ffea;
        response[26] = 256'hff66_0003_0093_00bc_0083_ffce_fe99_00c8_002b_ff8e_006c_fff8_fff8_00fb_fff1_ffcc;
        response[27] = 256'hffb5_ffca_ffef_ffad_008c_ff0d_00ac_ff6c_008f_fefd_ff5e_000b_ff5b_00ad_ff64_00d3;
        response[28] = 256'h000d_ffc1_0052_006a_0037_fff2_003d_0036_0043_ff38_0038_fef1_ff8b_ff95_0030_0096;
        response[29] = 256'hffb7_ff9d_fed2_ff73_fefb_ff6e_011c_002e_ff5d_00e2_0015_0039_0059_fff5_003f_ff9a;
        response[30] = 256'h00d8_ff68_0020_ffcc_ffcc_ff06_ffd3_004a_00ab_ffdc_0061_fffd_ff28_ffc7_ff6c_ffdd;
        response[31] = 256'hfffc_ff63_0103_001a_ffaf_fff3_0081_00c1_ff90_ffc0_0064_012b_ff3e_00a5_ffd5_fff9;
        response[32] = 256'hff44_ff97_ff68_005d_001b_feef_00a2_003f_ffc9_ffbb_ffe8_0000_ff94_fffb_ffab_00ee;
        response[33] = 256'hfff8_0029_005c_fedd_0023_ff8f_ffec_00ed_ff91_ffcd_ffd8_00c3_ffbf_00dc_ffd0_00ab;
        response[34] = 256'hff84_ff60_001d_0060_006a_001d_0075_feb6_0039_0089_ffa7_ff16_feea_0117_ffdc_fffa;
        response[35] = 256'h011a_00c9_0016_0076_ff63_ffc1_007e_0059_ffc4_fff6_0013_ff7c_ff8e_0006_00ea_ff21;
        response[36] = 256'h00f4_002a_ff8c_ffdb_ff71_ffb3_ff1a_005c_005c_ff83_ff70_ff9a_00b7_0022_0026_0012;
        response[37] = 256'hff65_0013_0046_ffe5_ffdd_fff0_002d_ffdf_0068_0114_0095_00a6_00bb_00b2_0032_ffd0;
        response[38] = 256'hffbf_0033_ff2e_ffe5_ffe4_ffe4_0086_ffef_ff44_ff8c_0044_ffc3_0024_000c_ff29_003a;
        response[39] = 256'hffae_001a_ff80_0068_00b3_00cd_ffb3_0054_fe7b_ffc0_00cb_0016_ff6e_008a_0055_ffc3;
        response[40] = 256'hff8c_ff86_0055_fff0_0036_0084_00fe_0020_ff22_00ad_ff90_ff85_ff4d_ff7d_0056_ffbc;
        response[41] = 256'h0057_002b_000c_0134_ff3d_ff71_0003_fff6_00d3_ff51_0038_ff70_0008_004a_ff4a_0055;
        response[42] = 256'h0022_003d_005f_00fa_0046_ff5d_ffe3_ffea_0021_fee6_ffbd_ffea_006a_ff08_ffdf_ffd2;
        response[43] = 256'hfeda_ffd1_00ae_ff5f_0069_ffc2_ff57_00af_ffff_fff7_ff40_0013_003f_ffad_ff3c_0039;
        response[44] = 256'hff02_006b_005f_0038_ff65_ffe7_002e_fff2_0129_0004_00de_0042_ffdb_005b_ffae_ff18;
        response[45] = 256'h004b_0042_004f_0059_ffa3_0054_0114_00e6_ffc6_ff8c_ffae_ffd8_0068_00bb_fffe_0045;
        response[46] = 256'hffe6_002f_fff0_ffed_ffab_0061_fed2_ffdf_002f_fff6_015f_0013_00f0_0122_fff5_ff54;
        response[47] = 256'hffe9_ff8f_007e_000b_00a0_ff09_ffdc_ff78_ff90_ffe8_ff68_00d1_ffd8_0029_fff4_ff9a;
        response[48] = 256'h00c8_0115_00ca_004b_0000_0049_ffb2_fed7_fee5_001b_ffc5_ff97_00a9_feec_0070_ffce;
        response[49] = 256'hff57_fff0_ffc8_ff5c_ff7b_00c0_fff2_00a2_ffe2_007b_0079_0068_002b_00fd_00b4_ffd1;
        response[50] = 256'hfff9_ff6a_ff4a_0088_002c_0039_0046_008b_001e_ff46_feef_0021_00c8_00d5_00d8_ffe7;
        response[51] = 256'h0052_0066_ff70_ff9b_00b5_ffe0_ffa0_010b_0004_ffc1_ff9a_ffa9_0055_0010_0071_0119;
        response[52] = 256'h0056_ffc1_001c_ff84_feea_000a_00bc_0116_ffa0_ff5c_ff67_ffd4_00a3_ffda_006b_0070;
        response[53] = 256'h0044_0047_0057_015d_0096_0000_fff8_0146_ffb6_fed1_009f_ff91_ff4c_ffe1_ff17_ff50;
        response[54] = 256'hfff8_ff55_ffcb_008d_0065_ffbc_00cc_ffff_ffd9_ffcc_0121_0092_002b_ff51_ffb4_009d;
        response[55] = 256'hff9e_0051_fee9_0088_ffb7_0090_00f1_ffc6_fffd_006a_ff9a_00f9_00b0_0033_0048_0042;
        response[56] = 256'h00ab_00bb_ffb3_ff98_0033_ff4e_ff5c_fef1_0082_ff75_ff81_006b_0055_ffee_ff3a_0071;
        response[57] = 256'hff10_ffde_ff4e_00ba_0019_ff5d_00b9_ffe8_005b_0068_ff6b_0050_ffa2_00a2_00b9_0150;
        response[58] = 256'h0023_ffc0_0017_ff8c_0014_ff28_00e9_ffab_fffe_ff78_0086_00e9_ffdf_feb1_009b_00bc;
        response[59] = 256'h0052_ff8b_003f_0053_0027_00c2_003e_004d_ff63_006c_ffb0_ff7f_00bc_0033_00ba_00a9;
        response[60] = 256'hfffb_ff68_007d_ff25_007f_ff51_ffcf_00e7_ffcd_00c0_00fa_ffed_ffef_004a_0093_ffd1;
        response[61] = 256'hfff0_ff5c_005a_ff9d_ff1c_006c_ffd9_fffb_0094_001e_000d_ffa9_ffd5_00dd_fee5_00ae;
        response[62] = 256'h0050_0062_006e_ff74_0084_004e_ffe9_001e_ffe9_ffe5_ff73_006c_ffcc_0064_ff9c_ff43;
        response[63] = 256'h0156_0136_ff6c_ffba_0060_0010_0032_ffdb_ffbd_ffc4_0062_00eb_0009_0007_ff50_017a;
        response[64] = 256'h0078_ff7a_ffe3_ffe1_007b_ff45_00cf_ff5a_0091_ffb3_003e_ff82_0107_000f_ff43_ffc9;
        response[65] = 256'hffb0_00ac_0054_0081_00b4_0048_003b_00df_0012_ffe3_00d9_ffa6_0160_0093_ffc5_ff46;
        response[66] = 256'hffea_008a_0063_ffac_0050_fff9_ffaf_005c_0000_0000_0000_0000_0000_0000_0000_0000;
    end
endmodule

module stored_synthesis_check (
    input  wire aclk,
    input  wire aresetn,
    output reg  done,
    output reg  wrong
);
    localparam BANDS = 4;
    localparam WORDS = 1092;
    localparam ROW_WORDS = 16;
    localparam [63:0] PATIENCE_CLOCKS = 64'd127360;
    localparam [63:0] QUIET_CLOCKS = 64'd420;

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
        stimulus[0] = 256'h0000_0001_ffff_ffff_0006_fffc_fffe_0000_0002_0005_fff8_0009_003c_ffc7_ffe6_ffee;
        stimulus[1] = 256'hffe5_ffe4_ff94_ffcf_0005_ffe3_0053_0036_008a_0012_0005_ffd6_0065_006b_0064_ffd0;
        stimulus[2] = 256'h0040_0032_007f_0036_0067_ffe6_0006_0021_005e_fff7_ff64_fff0_007c_0007_ffa5_001d;
        stimulus[3] = 256'hffcc_ffff_ffca_001e_fffb_ffef_004f_0003_0064_ffed_0013_00b8_ffde_00a6_001e_0003;
        stimulus[4] = 256'h0037_ff67_000d_ffb8_ff79_0000_ffd3_ffc4_fff8_ffb8_ffdc_001f_0036_ffa0_004c_002a;
        stimulus[5] = 256'h0000_ff8f_0012_0014_ffe8_0009_ffc6_ffff_003c_ffdb_005a_0057_fff2_ff9c_ff34_ffc9;
        stimulus[6] = 256'h0041_ffe5_0043_0015_004e_0015_ffac_0038_002f_ffd6_0018_0044_0088_fff4_002b_0059;
        stimulus[7] = 256'hfffc_ff6f_ff90_0007_002f_ffd7_ffb6_ffea_0072_004b_ffe0_002f_006f_ffca_0037_0008;
        stimulus[8] = 256'h005c_0025_0041_ffca_ff6f_0055_fffa_0019_ffc1_0021_000c_003a_ff7c_000e_0036_0069;
        stimulus[9] = 256'hffe2_ffc0_0003_ffbe_00b2_ffef_ffb3_0021_0030_ffbe_ffc0_0007_ffa0_000f_ffa9_0076;
        stimulus[10] = 256'hffcf_0025_003e_fff1_0030_ffee_0049_ffa4_0029_ff53_005b_004a_0003_0008_ffda_006e;
        stimulus[11] = 256'hffa9_ffe7_ffb7_ff9e_0012_006c_002d_007a_0035_000f_ff79_fff7_0038_002a_ffec_ffc9;
        stimulus[12] = 256'hffbf_006d_0008_ffaa_ff74_fff2_0017_fff3_004d_ffcb_ffdf_0010_ffb0_ffb0_ffe2_fff5;
        stimulus[13] = 256'h0029_0013_006b_003b_0015_0071_ffd2_ffbb_ffce_0006_0046_0043_00ae_ffe3_ffe2_007f;
        stimulus[14] = 256'h0010_ffc9_ffcd_fff8_ffda_0023_ffe9_006b_ffd9_0069_003d_0021_0027_ff98_0056_ffd4;
        stimulus[15] = 256'h0060_ff7b_0091_0013_ffb1_0037_ffe3_ffdd_000f_0023_0032_ffac_001d_fffd_fff3_ff92;
        stimulus[16] = 256'h004d_0042_ffc3_fff6_ffa4_ffdc_fff7_0070_ff9f_ff99_ffb2_0026_0042_ffd1_005c_002c;
        stimulus[17] = 256'h0070_ffe5_0070_007e_0048_ffc6_0000_001e_ffcb_ffdd_0036_ff86_0025_0057_fff8_fffb;
        stimulus[18] = 256'hffbe_ff62_ffd6_001e_0073_ffe3_0068_0051_ffc6_0068_ff6b_004c_ffec_007e_0009_ff8e;
        stimulus[19] = 256'hffe0_0002_fffa_ffbd_0095_0032_ff3f_ffcd_ffcb_005d_ffb3_003e_0007_ffee_ff86_00b7;
        stimulus[20] = 256'h0001_ffa9_ffb4_ffbc_0015_ff90_ffd3_0055_ffff_ff92_ffd4_fff0_fff6_0035_0008_0063;
        stimulus[21] = 256'h0001_0031_ffb1_005d_000c_ff99_fff9_008e_0028_0013_ffcb_ffdf_002b_0080_003e_ffd9;
        stimulus[22] = 256'hffcd_004b_0079_ffeb_000f_0022_002a_0000_0043_fff7_ffb2_000a_00aa_ffec_0048_0023;
        stimulus[23] = 256'h00b5_fff3_ffdc_ffcf_004c_fff3_ffe1_0009_ffa5_ffc3_006a_ffee_003e_ffef_ff83_0042;
        stimulus[24] = 256'h0028_000f_ff93_0028_ffd4_fff8_0048_ffd2_0059_0024_0058_0036_ffb8_005e_000f_0066;
        stimulus[25] = 256'h0058_000a_ffe2_0039_ffb3_ff3a_ff7f_0027_0008_0012_000b_ffe6_0026_ffb0_009c_fff7;
        stimulus[26] = 256'hffb2_0001_0049_005d_0040_ffe8_ff4d_0066_0015_ffc7_0037_fffd_fffa_007d_fff8_ffe6;
        stimulus[27] = 256'hffd8_ffe5_fff8_ffd7_0045_ff87_0056_ffb5_0046_ff7e_ffaf_0007_ffac_0056_ffb2_0069;
        stimulus[28] = 256'h0005_ffe1_0029_0036_001b_fff8_001e_0019_001e_ff9a_001c_ff78_ffc2_ffca_0019_004b;
        stimulus[29] = 256'hffdc_ffcf_ff6a_ffb9_ff7c_ffb3_008f_0018_ffae_0070_000a_001d_002c_fffb_001e_ffcd;
        stimulus[30] = 256'h006a_ffb4_0010_ffe5_ffe5_ff84_ffec_0027_0054_fff0_0032_fffd_ff93_ffe2_ffb6_ffed;
        stimulus[31] = 256'hfffd_ffb1_0083_000b_ffd7_fffb_0042_005e_ffc6_ffdf_0033_0095_ff9e_0052_ffea_fffd;
        stimulus[32] = 256'hffa1_ffcb_ffb3_002d_000d_ff76_0050_001e_ffe4_ffdd_fff5_0000_ffc8_ffff_ffd6_0079;
        stimulus[33] = 256'hfffa_0016_002d_ff6e_0011_ffca_fff7_0075_ffc8_ffe7_ffed_0062_ffdf_006d_ffe8_0055;
        stimulus[34] = 256'hffc1_ffae_000f_0030_0033_000f_003b_ff5c_001c_0045_ffd3_ff8c_ff73_008d_ffee_fffd;
        stimulus[35] = 256'h008c_0065_000a_003c_ffb1_ffdf_0041_002c_ffe1_fffc_000a_ffbf_ffc7_0005_0075_ff90;
        stimulus[36] = 256'h0078_0015_ffc4_ffee_ffb8_ffd9_ff8d_002f_002d_ffc1_ffb8_ffce_005a_0012_0014_0009;
        stimulus[37] = 256'hffb0_0009_0025_fff1_ffec_fff6_0017_fff0_0032_008a_004a_0051_005a_0059_0019_ffe8;
        stimulus[38] = 256'hffdf_001a_ff98_fff2_fff1_fff2_0043_fff7_ffa1_ffc5_0021_ffe2_0011_0007_ff95_001d;
        stimulus[39] = 256'hffd6_000b_ffc1_0034_0056_0067_ffda_002a_ff3d_ffdf_0066_000b_ffb5_0045_002a_ffe1;
        stimulus[40] = 256'hffc6_ffc3_002a_fff7_0019_0043_0080_0012_ff91_0056_ffc8_ffc1_ffa6_ffbd_002e_ffdd;
        stimulus[41] = 256'h0029_0014_0007_009a_ff9d_ffbb_0001_fffb_0069_ffa8_001b_ffb9_0003_0023_ffa4_002c;
        stimulus[42] = 256'h0012_001f_002f_007d_0022_ffaf_fff3_fff4_0010_ff73_ffde_fff5_0035_ff85_ffee_ffeb;
        stimulus[43] = 256'hff6d_ffe9_0055_ffb0_0034_ffe1_ffab_0058_ffff_fffc_ffa0_0008_001f_ffd6_ff9f_001c;
        stimulus[44] = 256'hff7f_0035_002f_001d_ffb1_fff6_0018_fffb_0093_0002_006e_0020_ffeb_002f_ffd6_ff8b;
        stimulus[45] = 256'h0024_001e_002a_002d_ffd0_0029_008a_0073_ffe3_ffc5_ffd8_ffed_0033_005e_ffff_0023;
        stimulus[46] = 256'hffef_0017_fff7_fff5_ffd4_002f_ff69_fff1_0016_fffb_00ae_0008_0076_0092_fffa_ffaa;
        stimulus[47] = 256'hfff4_ffc7_0041_0005_004f_ff85_ffef_ffbc_ffc5_fff4_ffb3_0069_ffed_0013_fffb_ffce;
        stimulus[48] = 256'h0061_0089_0065_0026_0000_0023_ffd8_ff6c_ff70_000d_ffe3_ffcb_0054_ff75_0037_ffe7;
        stimulus[49] = 256'hffa9_fff8_ffe4_ffae_ffbd_0060_fff8_0051_fff0_003e_003d_0033_0014_007e_0059_ffe9;
        stimulus[50] = 256'hfffc_ffb6_ffa5_0045_0014_001c_0024_0044_000e_ffa5_ff76_0011_0063_006b_006c_fff4;
        stimulus[51] = 256'h0026_0035_ffb7_ffcd_005a_ffef_ffcf_0084_0001_ffe0_ffcd_ffd3_0029_0007_003a_008d;
        stimulus[52] = 256'h002a_ffe0_0011_ffc1_ff75_0007_005e_008b_ffcf_ffae_ffb5_ffe9_0051_ffee_0036_0039;
        stimulus[53] = 256'h0021_0023_002a_00ae_0049_0000_fffc_00a3_ffdb_ff69_0050_ffca_ffa5_fff0_ff8a_ffaa;
        stimulus[54] = 256'hfffb_ffaa_ffe4_0047_0031_ffdf_0066_0001_ffeb_ffe7_0090_0049_0014_ffa8_ffdb_004f;
        stimulus[55] = 256'hffce_0026_ff75_0044_ffda_0048_007a_ffe3_fffe_0034_ffcd_007b_0055_001a_0023_0020;
        stimulus[56] = 256'h0053_005e_ffdb_ffcc_0018_ffa7_ffad_ff78_0040_ffba_ffc0_0036_002a_fff5_ff9d_0038;
        stimulus[57] = 256'hff87_ffef_ffa8_005e_000d_ffae_005d_fff5_002c_0034_ffb7_0029_ffd1_0052_005d_00a8;
        stimulus[58] = 256'h0012_ffe0_000b_ffc4_0009_ff94_0075_ffd4_fffe_ffbb_0043_0075_ffed_ff58_004f_005e;
        stimulus[59] = 256'h0028_ffc6_0021_002a_0013_0061_0020_0027_ffb0_0035_ffd9_ffc0_005e_0018_005d_0057;
        stimulus[60] = 256'hfffe_ffb2_003e_ff90_003e_ffa9_ffe7_0073_ffe6_0060_007c_fff6_fff8_0025_004a_ffe9;
        stimulus[61] = 256'hfff5_ffad_002d_ffce_ff8f_0036_ffec_fffd_0049_000e_0005_ffd6_ffe9_006f_ff72_0056;
        stimulus[62] = 256'h0027_0032_0037_ffba_0041_0028_fff5_0010_fff4_fff3_ffba_0035_ffe5_0032_ffd0_ffa2;
        stimulus[63] = 256'h00aa_009c_ffb6_ffdc_0030_0008_0019_ffed_ffdc_ffe2_0031_0074_0004_0003_ffaa_00bc;
        stimulus[64] = 256'h003b_ffbd_fff2_fff2_003c_ffa1_0067_ffad_0048_ffd9_0020_ffc2_0081_000a_ffa1_ffe4;
        stimulus[65] = 256'hffd7_0057_002a_0041_0059_0025_001d_006e_0006_fff2_006d_ffd3_00ae_0049_ffe3_ffa3;
        stimulus[66] = 256'hfff4_0044_0031_ffd6_0028_fffc_ffd9_002e_013c_004c_03c8_feee_fdfe_02bf_fe0f_fe3c;
        stimulus[67] = 256'h0044_ffa0_0147_0034_01bb_0106_0277_0258_03c1_00cf_fd24_03f6_0325_000d_fe9b_0388;
        stimulus[68] = 256'h01ca_ff6e_03ec_0222_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000;
        response[0] = 128'h00_00_00_00_00_00_00_00_00_00_00_00_00_00_00_00;
        response[1] = 128'h00_00_00_00_ff_00_00_01_00_00_00_00_13_04_3c_ed;
        response[2] = 128'hde_2a_e1_e2_03_fb_14_03_1b_10_26_24_3c_0c_d3_3f;
        response[3] = 128'h32_00_ea_38_1d_f6_3d_21_e2_20_3a_26_07_3c_24_02;
        response[4] = 128'hed_15_e6_ea_fa_26_d4_3a_e5_12_28_1d_3a_c8_d8_df;
        response[5] = 128'h34_25_30_f1_d3_e5_ce_d3_e7_3c_ea_e8_1c_2e_f5_f6;
        response[6] = 128'hf6_04_25_f1_d6_25_ca_18_2a_ef_37_e5_c5_39_08_ea;
        response[7] = 128'h01_12_11_37_ec_35_fb_f4_fe_2e_f0_3b_31_20_1d_f6;
        response[8] = 128'he7_1f_37_e1_d4_18_23_24_0c_2a_03_f6_32_20_30_2f;
        response[9] = 128'h32_06_04_2b_db_dd_ce_04_f0_0e_c3_00_f6_c9_d6_c0;
        response[10] = 128'heb_eb_08_2b_fd_38_37_16_f7_34_16_0d_c2_09_ef_c4;
        response[11] = 128'h1e_dd_e8_ed_36_2f_c3_fd_f2_38_0a_37_f3_e1_33_c8;
        response[12] = 128'hce_07_df_3b_e9_d2_17_0a_f9_04_3b_fa_19_ef_2b_15;
        response[13] = 128'h1a_e3_c8_df_e3_e4_dd_03_0e_20_1c_d1_d4_1c_db_01;
        response[14] = 128'h06_d9_2e_2b_0c_04_c5_06_ea_05_d1_3e_13_32_39_08;
        response[15] = 128'hf7_24_04_15_d1_0a_eb_fc_2c_e5_c7_cb_38_39_e2_fe;
        response[16] = 128'h2f_07_33_08_ed_ca_fc_e6_32_e0_0f_fb_fc_ed_1f_38;
        response[17] = 128'hfd_35_df_1a_f1_0c_e3_c2_c8_22_e2_d6_02_39_d1_28;
        response[18] = 128'h20_1e_0f_10_37_11_28_cb_05_e0_fa_3d_15_0f_df_ca;
        response[19] = 128'hd1_3a_f0_1c_05_ff_38_39_c0_c3_30_e7_35_d0_e9_03;
        response[20] = 128'he5_c4_3d_38_dc_29_31_35_cb_0e_cf_23_df_17_2d_c1;
        response[21] = 128'hfe_2c_f3_fe_df_34_24_d4_d6_30_ff_2a_cc_f7_f8_2a;
        response[22] = 128'he4_2c_d5_fa_f0_0e_39_eb_f2_f6_25_15_2b_f6_e2_12;
        response[23] = 128'h23_d9_cc_21_12_e1_03_08_f3_27_fa_0b_38_16_33_28;
        response[24] = 128'h2b_30_3b_25_26_3e_f4_ea_01_e4_f3_2b_c2_19_39_05;
        response[25] = 128'hff_20_08_d0_03_06_df_37_0b_17_eb_34_df_d5_d7_31;
        response[26] = 128'h34_28_05_ca_c2_26_23_c8_05_1e_db_ee_26_2f_ce_30;
        response[27] = 128'hd5_d0_f8_1b_dc_3d_21_cf_11_f6_20_27_0d_df_ec_d6;
        response[28] = 128'h1c_0c_e3_d9_2e_1c_17_17_ca_3b_2d_1e_c7_00_d4_dc;
        response[29] = 128'h0e_18_f4_fe_25_ed_18_cd_26_33_e2_14_e3_dd_2f_d5;
        response[30] = 128'hec_3d_e4_c0_e8_e1_e2_0c_e3_c4_da_dd_29_04_fb_0e;
        response[31] = 128'h2d_39_01_e2_e0_24_0a_06_2a_0c_19_ed_de_1d_c9_ce;
        response[32] = 128'h10_24_d8_25_e1_19_c1_0f_e6_e9_02_0d_f4_d1_d1_de;
        response[33] = 128'hd9_29_cf_c5_0b_13_0f_04_d8_12_e9_01_de_e7_18_cf;
        response[34] = 128'h1f_05_cc_37_d6_37_f8_00_cb_f5_fe_25_fa_f9_d6_c8;
        response[35] = 128'h07_e4_27_d2_2b_c6_39_2d_fe_f3_05_0b_c3_c2_d2_35;
        response[36] = 128'h33_30_ec_fd_18_d9_02_dc_1b_ee_f3_d3_0e_c1_fa_3f;
        response[37] = 128'h03_1d_18_05_dc_f8_16_c4_ef_26_24_13_16_1d_08_ff;
        response[38] = 128'h07_e8_ee_ec_e2_04_f1_35_05_d5_fa_3a_3e_e5_1c_13;
        response[39] = 128'hf1_0d_f4_ea_2a_05_e5_ed_dd_da_06_1d_cf_13_0a_f3;
        response[40] = 128'hc1_f2_1a_2e_24_2d_e5_d3_fb_c6_d5_f8_08_dc_d4_cf;
        response[41] = 128'hee_06_e5_17_21_c3_0a_17_03_de_c9_c5_e0_11_cd_36;
        response[42] = 128'hf7_10_f3_c5_01_eb_f5_e8_0c_1c_2f_2b_c1_29_da_11;
        response[43] = 128'h18_07_f4_f0_24_1e_06_d4_fc_2d_24_dc_11_32_17_d4;
        response[44] = 128'he3_d5_d2_23_cb_1a_2d_fd_e8_03_1b_fc_e3_39_0e_f6;
        response[45] = 128'hfa_d5_ce_cb_e2_00_da_13_3f_ef_37_0c_02_f5_ea_14;
        response[46] = 128'h00_38_c6_2d_22_d4_e6_ec_df_f6_17_27_01_f4_fc_18;
        response[47] = 128'h06_d4_2c_fd_d8_24_d5_cd_27_ca_24_3f_36_08_da_fe;
        response[48] = 128'h31_01_07_f7_05_36_18_20_c6_f4_1d_c2_ee_fc_f7_36;
        response[49] = 128'h3a_c8_2b_0b_38_e5_00_de_eb_f3_cb_d4_27_1c_3d_f9;
        response[50] = 128'hcb_ea_e9_19_d2_f8_db_fa_01_e1_e7_36_31_da_d9_13;
        response[51] = 128'hce_2f_fb_19_14_ea_0f_e4_c3_2f_24_13_35_d2_15_32;
        response[52] = 128'hef_21_eb_36_06_1f_33_e7_f3_34_d4_20_06_08_1e_f5;
        response[53] = 128'h1e_3b_c6_26_ed_d3_db_cb_d6_1d_f0_09_ee_3a_d5_3f;
        response[54] = 128'he4_1d_e1_29_2d_2e_fd_ca_31_e1_2a_f1_c2_10_db_d0;
        response[55] = 128'he0_39_fc_e2_1f_2b_c7_1c_0e_01_da_20_de_0d_34_09;
        response[56] = 128'hc1_05_f5_ee_12_e2_d1_3d_ce_04_fd_fb_20_e5_29_32;
        response[57] = 128'h36_de_25_e3_08_2f_0c_14_d0_31_2b_24_e5_2b_0f_ef;
        response[58] = 128'hcc_19_d6_c7_07_fb_20_33_c7_35_cf_1e_16_dd_e5_dd;
        response[59] = 128'h3a_1c_e0_da_1a_34_c4_19_fd_3d_c1_db_01_22_05_f6;
        response[60] = 128'he5_0e_12_33_16_d3_0d_e9_eb_02_c1_15_3e_0a_00_e4;
        response[61] = 128'h26_15_e6_14_dc_3a_1d_f7_2f_cf_d4_10_30_f3_f1_f0;
        response[62] = 128'h12_f8_09_02_cf_c7_f1_07_ff_fc_26_3d_c8_ec_06_df;
        response[63] = 128'h30_f1_00_3f_ff_0a_11_17_f5_ea_30_dc_df_c6_27_3e;
        response[64] = 128'h18_1d_11_20_26_36_cf_2e_dc_18_da_26_db_0e_12_c4;
        response[65] = 128'h33_1f_0f_d1_33_0e_0c_08_06_f9_3a_2d_fa_3d_11_1f;
        response[66] = 128'hef_f9_d5_28_29_1d_ff_e3_2e_bf_2b_2d_2e_19_12_20;
        response[67] = 128'h2e_dc_12_ba_10_7f_c1_fe_7f_80_7f_7f_80_80_80_80;
        response[68] = 128'h01_7f_80_7f_00_00_00_00_00_00_00_00_00_00_00_00;
    end
endmodule
/* verilator lint_on DECLFILENAME */
