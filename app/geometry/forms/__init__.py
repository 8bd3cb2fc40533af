"""How each shape of product is put together from its figures. All proportions here are ours."""
