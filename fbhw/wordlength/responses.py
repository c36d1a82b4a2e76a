"""Carries errors to the end of some stages, each by its true impulse response."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from fbhw.arrays import Floats
from fbhw.plan.linear import LinearMap

_OUTPUTS_AT_ONCE = 32


def carried(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int = 1) -> Floats:
    """For each word after the last map, Σ source × |response|^power over every earlier word and every age.

    `sources` has a size for each word of the input, and then for each word after each map. With a `power` of
    1 and peaks for sizes, that gives peaks; with 2 and the variances of white noises, variances. Either all
    maps are filters, whose responses are sparse, or all are parts of transforms, which have no memory.
    """
    if any(linear.depth for linear in maps):
        return _through_filters(maps, sources, power)
    return _through_transforms(maps, sources, power)


def _through_filters(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int) -> Floats:
    """Goes backwards, keeping each output's response to each word at each age."""
    total = sources[-1].copy()
    output, word = np.arange(len(total)), np.arange(len(total))
    age, weight = np.zeros_like(word), np.ones(len(total))
    for linear, source in zip(reversed(maps), reversed(sources[:-1]), strict=True):
        moments, row = np.unique(age * len(total) + output, return_inverse=True)
        step = (csr_array((weight, (row, word)), (len(moments), linear.outputs)) @ linear.matrix).tocoo()
        age, output = np.divmod(moments[step.row], len(total))
        column = (age + linear.source_age[step.col]) * linear.inputs + linear.source_word[step.col]
        shape = len(total), int(column.max(initial=0)) + 1
        response = csr_array((step.data, (output, column)), shape).tocoo()
        output, weight = response.row.astype(np.int64), response.data
        age, word = np.divmod(response.col.astype(np.int64), linear.inputs)
        total += np.bincount(output, np.abs(weight) ** power * source[word], len(total))
    return total


def _through_transforms(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int) -> Floats:
    """Goes backwards from a few outputs at a time, whose dense responses then stay in the cache."""
    total = sources[-1].copy()
    backwards = [linear.frame_matrix.T.tocsr() for linear in reversed(maps)]
    for start in range(0, len(total), _OUTPUTS_AT_ONCE):
        part = total[start : start + _OUTPUTS_AT_ONCE]
        response = np.eye(len(total), len(part), -start)
        for matrix, source in zip(backwards, reversed(sources[:-1]), strict=True):
            response = matrix @ response
            if source.any():
                part += source @ (np.abs(response) if power == 1 else response**power)
    return total
