"""The names of a catalog's columns. Case, accents, spaces and punctuation do not count.

Here x, y and z are the file's own axes, and h and d its own symbols: `conventions` settles what they mean.
"""

# Where two columns mean the same, one with a name of ours or from this table is the one read.
CATALOG_ALIASES = {
    "name": "Nome; Perfil; Profile; Bitola",
    "family": "Família; Series",
    "shape": "Forma",
    "d": "b1; Depth",
    "bf": "b; b2; Width",
    "dprime": "d'",
    "mass": "Massa; Peso",
    "A": "Ag; Área",
    "It": "J",
    "on_request": "Sob encomenda",
}

_MAKERS = {
    "name": "Nomes; Perfis; Section; Section name; Seção; Designation; Designação; Section designation; Serial size",
    "family": "Série",
    "d": "Ht; Altura total; Depth of section; Overall depth; Diâmetro; Diâmetro externo; Diameter; "
    "Outside diameter; OD",
    "h": "Altura; Height",
    "bf": "Largura; Largura da mesa; Largura da aba; Mesa largura; Flange width; Width of section",
    "tw": "Espessura da alma; Espessura alma; Alma espessura; Web thickness; Thickness web; Thickness of web",
    "tf": "Espessura da mesa; Espessura mesa; Mesa espessura; Espessura da aba; Espessura aba; Flange thickness; "
    "Thickness flange; Thickness of flange",
    "t": "Espessura; Espessura da parede; Thickness; Wall thickness; tdes",
    "dprime": "Depth between fillets",
    "r": "r1; Root radius; Raio de concordância",
    "r_out": "re; Raio externo",
    "mass": "G; Massa linear; Peso linear; Peso nominal; Peso teórico; Weight; Mass per metre; Mass per meter",
    "A": "Área bruta; Área da seção; Area of section; Section area",
    "rmin": "rz min; iv; rv",
    "It": "Torsional constant; Torsion constant; Constante de torção",
    "Cw": "Iw; Warping constant; Constante de empenamento",
}
# {0} is the axis.
_BY_AXIS = {
    "I": "I{0}{0}; Eixo {0}-{0} I; Axis {0}-{0} I; Second moment of area axis {0}-{0}; Momento de inércia {0}",
    "r": "r{0}{0}; Eixo {0}-{0} r; Axis {0}-{0} r; Radius of gyration axis {0}-{0}; Raio de giração {0}",
    "W": "Wel{0}; We{0}; W{0}el; S{0}; Eixo {0}-{0} W; Axis {0}-{0} W; Elastic modulus axis {0}-{0}",
    "Z": "Wpl{0}; Wp{0}; W{0}pl; Eixo {0}-{0} Z; Axis {0}-{0} Z; Plastic modulus axis {0}-{0}",
}
AXIAL_SYMBOLS = tuple(_BY_AXIS)
OTHER_ALIASES = _MAKERS | {symbol + axis: names.format(axis) for symbol, names in _BY_AXIS.items() for axis in "xyz"}
