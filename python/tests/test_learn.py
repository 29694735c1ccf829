"""The scikit-learn transformers."""

import joblib
import numpy as np
import pytest
from distributed import Client, LocalCluster
from oracle import cloud
from sklearn.utils.estimator_checks import check_estimator

import relgb.tda as tda
from relgb.tda.learn import HilbertFeatures, Homology, LandscapeFeatures, SignedMeasureFeatures

KINDS = [HilbertFeatures, LandscapeFeatures, SignedMeasureFeatures]
CLOUDS = [cloud(seed, 30 + seed)[0] for seed in range(4)]


@pytest.mark.parametrize("kind", KINDS)
def test_estimator_checks(kind):
    with tda.options(threads=1):
        results = check_estimator(kind("cubical", degree=0, resolution=3), on_skip=None)
    assert sum(result["status"] == "passed" for result in results) > 30


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["function_rips", "function_delaunay", "degree_rips", "cubical"])
def test_a_row_for_each_sample(kind, name):
    samples = np.random.default_rng(0).uniform(size=(4, 9, 9, 2)) if name == "cubical" else CLOUDS
    transformer = kind(name, resolution=8)
    features = transformer.fit_transform(samples)
    assert features.shape == (4, len(transformer.get_feature_names_out()))
    assert np.isfinite(features).all() and len(np.unique(features, axis=0)) == 4
    np.testing.assert_array_equal(transformer.transform(samples), features)
    modules = Homology(name).fit_transform(samples)
    np.testing.assert_array_equal(transformer.transform(modules), features)


def test_the_features_of_one_bar():
    bar = [tda.chain_complex([[[1]]], [[[0]], [[4]]]).homology(0)]
    assert HilbertFeatures(resolution=5).fit_transform(bar).tolist() == [[1, 1, 1, 1, 0]]
    tent = LandscapeFeatures(resolution=5, count=1).fit_transform(bar)
    assert tent.tolist() == [[0, 0.25, 0.5, 0.25, 0]]
    smooth = SignedMeasureFeatures(resolution=3, bandwidth=1).fit_transform(bar)
    np.testing.assert_allclose(smooth, [np.array([1, 0, -1]) * (1 - np.exp(-0.5))])


def test_a_bad_sample_is_named():
    with pytest.raises(ValueError, match="sample 1: .*row 0"):
        HilbertFeatures().fit([CLOUDS[0], np.full((5, 2), np.nan)])


def test_processes_and_a_dask_cluster_give_the_same():
    expected = LandscapeFeatures(resolution=6).fit_transform(CLOUDS)
    transformer = LandscapeFeatures(resolution=6, n_jobs=2)
    np.testing.assert_array_equal(transformer.fit_transform(CLOUDS), expected)
    cluster = LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster) as client, joblib.parallel_config(backend="dask"):
        np.testing.assert_array_equal(transformer.fit_transform(CLOUDS), expected)
        assert any(client.run(lambda: "relgb.tda" in __import__("sys").modules).values())
