"""Each recipe works alone, in an empty folder."""

import pytest
from manual import commands_not_run, follow, page_text

RECIPES = page_text("recipes.md").split("\n## ")[1:]


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: recipe.splitlines()[0])
def test_recipe_works_as_written(recipe, tmp_path):
    assert all(line.startswith("fbhw synth ") for line in commands_not_run(recipe))
    follow(recipe, tmp_path)
