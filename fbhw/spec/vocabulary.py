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
    "bank.bands, since the cutoff is always at pi/2M; bank.rolloff sets the transition band": (
        "cutoff cutofffreq cutofffrequency cutoffratio fc wc wn fpass fp wp passbandedge passbandfrequency"
    ),
    "bank.delay, in samples": "latency groupdelay systemdelay",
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
    "fixed.transform_bits": "twiddlewidth twiddlebits phasefactorwidth",
    "hardware.sample_rate_hz, in hertz": (
        "fs sr rate samplerate samplingrate samprate sampfreq samplefrequency samplingfrequency samplingfreq"
    ),
    "hardware.clock_hz, in hertz": (
        "clk clock fclk fmax clkfreq clockfreq clockfrequency clockrate clockmhz clkmhz"
    ),
    "hardware.clocks_per_sample": "ii initiationinterval sampleperiod cyclespersample sharingfactor ckpce",
    "hardware.samples_per_clock": "ssr supersamplerate parallelism lanes spc samplespercycle",
    "hardware.target": "device family devicefamily part fpga vendor",
}
_MEANINGS = {name: meaning for meaning, names in _NAMES.items() for name in names.split()}


def meaning(name: str) -> str | None:
    """Our key, with any difference in units, for a name such as `fs`, `NumTaps` or `num_channels`."""
    plain = re.sub(r"[\W_]", "", name.lower())
    return _MEANINGS.get(plain) or _MEANINGS.get(re.sub(r"^(numberof|number|num|nb|n)", "", plain))
