"""What other tools call the things that a spec sets. The nearest spelling would point these astray."""

import re

ORDER_HINT = "prototype.order, which is the number of taps less one"

# Lower case, without separators, and without a leading "number of", "num" or "n".
_NAMES = {
    f"{ORDER_HINT}; prototype.taps holds the coefficients themselves": "taps",
    ORDER_HINT: "n tap tapcount length len filterlength prototypelength filtertaps filterorder firorder",
    "prototype.order, which is bands x that, less one (x 2 for an overlap factor)": (
        "tapsperband tapsperchannel tapsperphase tapsperbranch overlap overlapfactor overlappingfactor"
    ),
    "bank.bands for the bands of the bank, or hardware.channels for separate signals that share a core": (
        "channels channel chans chan ch channelcount"
    ),
    "bank.bands": (
        "m nbands numbands numberofbands bandcount subbands carriers subcarriers frequencybands bins "
        "fft fftsize fftlength decimation decim decimationfactor decimationrate hop hopsize "
        "framesize blocksize"
    ),
    "bank.rolloff": "alpha rho excessbandwidth excessbw rollofffactor transition transitionwidth",
    "bank.stopband_edge, in units of pi": "fstop fst wstop ws stopbandfrequency stopfreq",
    "bank.passband_edge, in units of pi, or bank.passband_hz": "fpass fp wp passbandedge passbandfrequency",
    "bank.bands, since the cutoff is at a band's edge; bank.rolloff sets the transition band": (
        "cutoff cutofffreq cutofffrequency cutoffratio fc wc wn"
    ),
    "bank.oversampling": "os osr oversample oversamplerate oversamplingratio oversamplingfactor",
    "bank.delay, in samples": "groupdelay systemdelay",
    "limits.latency_ms, in milliseconds through both cores, or bank.delay, in samples": (
        "latency maxlatency maxlatencyms latencylimit latencyus delayms maxdelay maxdelayms"
    ),
    "limits.stopband_db": (
        "attenuation attenuationdb atten attendb att astop ast as rs stopband stopbandattenuation "
        "stopbandattenuationdb stopbandatten rejection rejectiondb sidelobe sidelobelevel"
    ),
    "limits.distortion for a round trip, or limits.band_ripple for one band; both are ratios, not dB": (
        "ripple rippledb passbandripple passbandrippledb apass ap rp"
    ),
    'prototype.method = "kaiser", which finds its own beta': "window windowtype wintype beta kaiserbeta",
    "prototype.method": "designmethod algorithm",
    "prototype.file for a file of coefficients, or prototype.taps for a list": (
        "coefficients coeffs coefs coeff coef h numerator coefficientfile coefficientvector coefile coefffile"
    ),
    "fixed.input_bits": (
        "bits width wordlength bitdepth bitwidth datawidth inputwidth inwidth inputwordlength samplebits iw"
    ),
    "fixed.crest_db": "crest crestfactor backoff backoffdb papr paprdb headroom headroomdb",
    "fixed.output_bits": "outputwidth outwidth outputwordlength ow",
    "fixed.coefficient_bits": "coefficientwidth coeffwidth coefwidth coeffbits coefbits",
    "fixed.max_digits": "digits signeddigits csd csddigits maxcsd spt sptterms maxspt nonzerodigits",
    "fixed.transform_bits": "twiddlewidth twiddlebits phasefactorwidth",
    "hardware.sample_rate_hz, in hertz": (
        "fs sr rate samplerate samplingrate samprate sampfreq samplefrequency samplingfrequency samplingfreq"
    ),
    "hardware.clock_hz, in hertz": (
        "clk clock fclk fmax clkfreq clockfreq clockfrequency clockrate clockmhz clkmhz"
    ),
    "hardware.clocks_per_sample": "ii initiationinterval sampleperiod cyclespersample sharingfactor ckpce",
    "hardware.samples_per_clock": "ssr supersamplerate parallelism lanes spc samplespercycle",
    "hardware.cores": "core side sides direction analysisonly synthesisonly",
    "hardware.max_dsp_blocks": (
        "dsp dsps dspblocks dspslices dsp48 maxdsp maxdsps maxdsp48 maxdspslices dspbudget multipliers mults "
        "maxmultipliers maxmults multiplierless usedsp"
    ),
    "hardware.max_block_rams": "bram brams blockram blockrams ebr ebrs maxbram maxbrams maxebr maxrams",
    "hardware.max_luts": "lut luts lut4 les logiccells logicelements maxlut4 maxles maxlogic lutbudget",
    "hardware.target": "device family devicefamily part fpga vendor",
}
_MEANINGS = {name: meaning for meaning, names in _NAMES.items() for name in names.split()}

# How the names of each family's devices start, in lower case and without separators or the vendor's name.
_DEVICES = {
    "ultrascale": r".*(ultrascale|mpsoc|rfsoc)|(xc)?(ku|vu|zu|au)\d|kria",
    "xc7": r"xc7|(artix|kintex|virtex|spartan)7|(artix|kintex)$|zynq|7series|series7",
    "intel": r"altera|cyclone|arria|stratix|agilex|max10",
    "ice40": r"ice40|up[35]k|(hx|lp)[148]k",
    "ecp5": r"ecp5|lfe5u",
    "gowin": r"gw[125][an]|tang",
    "gatemate": r"ccgm|colognechip",
    "efinix": r"trion|titanium",
}


def meaning(name: str) -> str | None:
    """Our key, with any difference in units, for a name such as `fs`, `NumTaps` or `num_channels`."""
    plain = _plain(name)
    return _MEANINGS.get(plain) or _MEANINGS.get(re.sub(r"^(numberof|number|num|nb|n)", "", plain))


def family(device: str) -> str | None:
    """The `hardware.target` for a device's name, such as "Artix-7" or "up5k"; None if it is not known."""
    plain = re.sub(r"^(xilinx|amd|lattice|intel|gowin|efinix)", "", _plain(device))
    return next((target for target, start in _DEVICES.items() if re.match(start, plain)), None)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())
