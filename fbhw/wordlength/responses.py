"""Carries errors to the end of some stages, each by its true impulse response."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_array, eye_array

from fbhw.arrays import Floats
from fbhw.plan.linear import LinearMap

Sparse: TypeAlias = "csr_array[np.float64]"

_WORDS_AT_ONCE = 32


def carried(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int = 1) -> Floats:
    """For each word after the last map, Σ source × |response|^power over every earlier word and every age.

    `sources` has a size for each word of the input, and then for each word after each map, and the result has
    a row for each of them. With a `power` of 1 and peaks for sizes, that gives peaks; with 2 and the
    variances of white noises, variances. Either all maps are filters, whose responses are sparse, or all are
    parts of transforms, which have no memory.
    """
    if any(linear.depth for linear in maps):
        return _through_filters(maps, sources, power)
    return _through_transforms(maps, sources, power)


def _through_filters(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int) -> Floats:
    """Goes backwards, keeping each output's response to each word at each age."""
    count, rows = len(sources[-1]), [sources[-1]]
    output, word = np.arange(count), np.arange(count)
    age, weight = np.zeros_like(word), np.ones(count)
    for linear, source in zip(reversed(maps), reversed(sources[:-1]), strict=True):
        moments, row = np.unique(age * count + output, return_inverse=True)
        step = (csr_array((weight, (row, word)), (len(moments), linear.outputs)) @ linear.matrix).tocoo()
        age, output = np.divmod(moments[step.row], count)
        column = (age + linear.source_age[step.col]) * linear.inputs + linear.source_word[step.col]
        shape = count, int(column.max(initial=0)) + 1
        response = csr_array((step.data, (output, column)), shape).tocoo()
        output, weight = response.row.astype(np.int64), response.data
        age, word = np.divmod(response.col.astype(np.int64), linear.inputs)
        rows.append(np.bincount(output, np.abs(weight) ** power * source[word], count).astype(float))
    return np.array(rows[::-1])


def _through_transforms(maps: Sequence[LinearMap], sources: Sequence[Floats], power: int) -> Floats:
    """Goes backwards from a few outputs at a time, whose dense responses then stay in the cache."""
    count = len(sources[-1])
    rows = np.zeros((len(sources), count))
    rows[-1] = sources[-1]
    backwards = [(index, linear.frame_matrix.T.tocsr()) for index, linear in enumerate(maps)][::-1]
    for start in range(0, count, _WORDS_AT_ONCE):
        part = rows[:, start : start + _WORDS_AT_ONCE]
        response = np.eye(count, part.shape[1], -start)
        for index, matrix in backwards:
            response = matrix @ response
            if sources[index].any():
                part[index] = sources[index] @ (np.abs(response) if power == 1 else response**power)
    return rows


def impulse_responses(maps: Sequence[LinearMap]) -> Iterator[Sparse]:
    """After each of some filters, a row for each word. Column age·inputs + w is input word w at that age."""
    inputs = maps[0].inputs
    response = eye_array(inputs, format="csr")
    for linear in maps:
        rows = response[linear.source_word]
        columns = rows.indices + np.repeat(linear.source_age * inputs, np.diff(rows.indptr))
        shape = rows.shape[0], rows.shape[1] + linear.depth * inputs
        response = linear.matrix @ csr_array((rows.data, columns, rows.indptr), shape)
        yield response


def column_responses(maps: Sequence[LinearMap], columns: Sparse) -> Iterator[tuple[int, Floats]]:
    """Each memoryless map's index, and the responses after it to a few of the `columns`, for all in turn."""
    by_column = columns.tocsc()
    for start in range(0, columns.shape[1], _WORDS_AT_ONCE):
        response = by_column[:, start : start + _WORDS_AT_ONCE].toarray(order="C")
        for index, linear in enumerate(maps):
            response = linear.frame_matrix @ response
            yield index, response
