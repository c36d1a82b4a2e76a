-- How to instantiate the cores in VHDL: copy the component and the instance that you need.
-- As it stands, this design is a round trip. The input comes out again, after the bank's delay.
-- The ports carry one sample every clock, and 2 subband words in that time.

library ieee;
use ieee.std_logic_1164.all;

entity stored_example is
  port (
    aclk               : in  std_logic;
    aresetn            : in  std_logic;
    s_axis_tdata       : in  std_logic_vector(15 downto 0);
    s_axis_tvalid      : in  std_logic;
    s_axis_tready      : out std_logic;
    subband_tuser      : out std_logic_vector(2 downto 0);
    analysis_overflow  : out std_logic;
    m_axis_tdata       : out std_logic_vector(15 downto 0);
    m_axis_tvalid      : out std_logic;
    m_axis_tready      : in  std_logic;
    synthesis_overflow : out std_logic;
    frame_error        : out std_logic
  );
end entity;

architecture structure of stored_example is
  component stored_analysis is
    port (
      aclk          : in  std_logic;                        -- Clock
      aresetn       : in  std_logic;                        -- Synchronous reset, active low
      s_axis_tdata  : in  std_logic_vector(15 downto 0);    -- Input, in the low 8 bits in each 8: the real part below the imaginary
      s_axis_tvalid : in  std_logic;                        -- The input is valid
      s_axis_tready : out std_logic;                        -- The core takes the input
      m_axis_tdata  : out std_logic_vector(63 downto 0);    -- Output, 10 bits sign-extended in each 16: 2 words, the earliest lowest; the real part below the imaginary
      m_axis_tvalid : out std_logic;                        -- The output is valid
      m_axis_tready : in  std_logic;                        -- The receiver takes the output
      m_axis_tlast  : out std_logic;                        -- High on the last of a row's 3 beats
      m_axis_tuser  : out std_logic_vector(2 downto 0);     -- The band of the beat's first word
      overflow      : out std_logic                         -- High from the first saturation until reset
    );
  end component;

  component stored_synthesis is
    port (
      aclk          : in  std_logic;                        -- Clock
      aresetn       : in  std_logic;                        -- Synchronous reset, active low
      s_axis_tdata  : in  std_logic_vector(63 downto 0);    -- Input, in the low 10 bits in each 16: 2 words, the earliest lowest; the real part below the imaginary
      s_axis_tvalid : in  std_logic;                        -- The input is valid
      s_axis_tready : out std_logic;                        -- The core takes the input
      s_axis_tlast  : in  std_logic;                        -- High on the last of a row's 3 beats
      m_axis_tdata  : out std_logic_vector(15 downto 0);    -- Output, 8 bits sign-extended in each 8: the real part below the imaginary
      m_axis_tvalid : out std_logic;                        -- The output is valid
      m_axis_tready : in  std_logic;                        -- The receiver takes the output
      overflow      : out std_logic;                        -- High from the first saturation until reset
      frame_error   : out std_logic                         -- High from the first wrong tlast until reset
    );
  end component;

  -- Between the cores: complex subband words, with parts of 10 bits, 8 of them fraction bits, in [-2, 2).
  signal subband_tdata  : std_logic_vector(63 downto 0);
  signal subband_tvalid : std_logic;
  signal subband_tready : std_logic;
  signal subband_tlast  : std_logic;
begin
  analysis_core : stored_analysis
    port map (
      aclk          => aclk,
      aresetn       => aresetn,
      s_axis_tdata  => s_axis_tdata,
      s_axis_tvalid => s_axis_tvalid,
      s_axis_tready => s_axis_tready,
      m_axis_tdata  => subband_tdata,
      m_axis_tvalid => subband_tvalid,
      m_axis_tready => subband_tready,
      m_axis_tlast  => subband_tlast,
      m_axis_tuser  => subband_tuser,
      overflow      => analysis_overflow
    );
  synthesis_core : stored_synthesis
    port map (
      aclk          => aclk,
      aresetn       => aresetn,
      s_axis_tdata  => subband_tdata,
      s_axis_tvalid => subband_tvalid,
      s_axis_tready => subband_tready,
      s_axis_tlast  => subband_tlast,
      m_axis_tdata  => m_axis_tdata,
      m_axis_tvalid => m_axis_tvalid,
      m_axis_tready => m_axis_tready,
      overflow      => synthesis_overflow,
      frame_error   => frame_error
    );
end architecture;
