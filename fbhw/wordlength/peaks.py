"""The largest value that each word can take, in exact arithmetic: the summed sizes of its impulse response.

A peak is never too low. Up to a synthesis core's filters it is exact, and those take each bin at its peak.
"""

from collections.abc import Sequence
from itertools import islice

import numpy as np
from scipy.sparse import csr_array, eye_array
from scipy.sparse.csgraph import connected_components

from fbhw.arrays import Floats, Ints
from fbhw.plan.linear import LinearMap
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.responses import Sparse, column_responses, impulse_responses


def peaks(*cores: UnsizedCore) -> list[Floats]:
    """For each stage of one core, or of analysis and then synthesis: each word's peak for input within ±1."""
    maps = [linear for core in cores for linear in core.maps]
    start, stop = cores[0].transform.start, len(maps) - len(cores[-1].maps) + cores[-1].transform.stop
    responses = [eye_array(maps[0].inputs, format="csr"), *islice(impulse_responses(maps), start)]
    found: list[Floats] = [np.asarray(abs(response).sum(axis=1)) for response in responses]
    # Where no sample reaches a transform by two bins, each bin can be at its peak whatever the others are.
    groups = _groups(maps[start:stop], len(found[-1]))
    columns = responses[-1] if _shares_samples(responses[-1], groups) else _impulses(found[-1], groups)
    return _then(found + _column_norms(maps[start:stop], columns, np.add), maps[stop:])[1:]


def one_band_peaks(synthesis: UnsizedCore) -> list[Floats]:
    """As `peaks`, for any one word of a frame within ±1 and the others silent."""
    ones, maps = np.ones(synthesis.maps[0].inputs), synthesis.maps
    transforms = maps[synthesis.transform]
    norms = _column_norms(transforms, _impulses(ones, _groups(transforms, len(ones))), np.maximum)
    return _then([ones, *norms], maps[synthesis.filters])[1:]


def _then(found: list[Floats], filters: Sequence[LinearMap]) -> list[Floats]:
    for linear in filters:
        found.append(linear.largest(found[-1]))
    return found


def _groups(transforms: Sequence[LinearMap], words: int) -> Ints:
    """For each word that they take, a number that it shares with all the words that they connect it to."""
    if not transforms:
        return np.arange(words)
    firsts = np.cumsum([0, words, *(linear.outputs for linear in transforms)])
    sources = np.concatenate([it.terms.input_word + firsts[n] for n, it in enumerate(transforms)])
    results = np.concatenate([it.terms.output_word + firsts[n + 1] for n, it in enumerate(transforms)])
    graph = csr_array((np.ones(len(sources)), (sources, results)), (firsts[-1], firsts[-1]))
    return connected_components(graph, directed=False)[1][:words].astype(np.int64)


def _shares_samples(bins: Sparse, groups: Ints) -> bool:
    """Whether one sample, a column of `bins`, reaches two bins of one group."""
    terms = bins.tocoo()
    return len(np.unique(terms.col.astype(np.int64) * (groups.max() + 1) + groups[terms.row])) < terms.nnz


def _impulses(sizes: Floats, groups: Ints) -> Sparse:
    """A column for each word of a group. Groups never meet, so they share the columns, and the work."""
    order = np.argsort(groups, kind="stable")
    place = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return csr_array((sizes[order], (order, place)))


def _column_norms(maps: Sequence[LinearMap], columns: Sparse, combine: np.ufunc) -> list[Floats]:
    """After each memoryless map, the sizes of each word's responses to all `columns`, combined."""
    norms = [np.zeros(linear.outputs) for linear in maps]
    for index, response in column_responses(maps, columns):
        combine(norms[index], combine.reduce(np.abs(response), axis=1), out=norms[index])
    return norms
