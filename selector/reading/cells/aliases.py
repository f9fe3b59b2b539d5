"""The other names of each column. Case, accents, spaces and punctuation do not count. The docs show this table.

The first of each is the one that a Portuguese template uses.
"""

ALIASES = {
    "id": "Barra; Pilar; Peça; Elemento; Member; Element; Bar; Column; Coluna; Frame; Name; Nome; Mark; Marca; "
    "Membro; Identificação; Member ID; Unique Name; Unique Frame",
    "case": "Caso; Combinação; Combination; Comb; Combo; Load case; Output case; Caso de carga; Load combos",
    "group": "Grupo",
    "profile": "Perfil; Section; Seção; Bitola; Perfil adotado",
    "load": "Nd; NSd; Nc,Sd; Nc,d; Carga; Pu; N; P; FX; Normal; Axial; Compression; Compressão; Design load; "
    "Axial load; Axial force; Force; Força; Carga de cálculo; Carga axial; Força normal; Força axial; Esforço normal",
    "permanent": "Permanente; Carga permanente; Ng; Ngk; Dead; Dead load",
    "variable": "Variável; Carga variável; Sobrecarga; Nq; Nqk; Live; Live load",
    "tension": "Tração; Nt,Sd; Nt; Nt,d",
    "length": "L; Comprimento; Altura; Height; Compr",
    "lx": "Lbx",
    "ly": "Lby",
    "lz": "Lbz",
    "k": "Fator K; K factor; Coeficiente de flambagem; Vinculação",
    "steel": "Aço; Aço estrutural; Material; Grade; Tipo de aço; Steel grade",
    "edition": "Edição",
    "stress": "Tensão",
    "gap": "Folga",
    "family": "Família",
    "only": "Somente; Apenas",
    "exclude": "Excluir",
    "on_request": "Sob encomenda",
    "max_depth": "Altura máxima",
    "max_width": "Largura máxima",
    "max_utilization": "Utilização máxima; Aproveitamento máximo",
    "max_slenderness": "Esbeltez máxima",
    "rotate": "Girar",
    "rotated": "Girado",
    "brace_cost": "Custo da contenção",
    "brace_length": "Comprimento da contenção",
    "quantity": "Quantidade; Qtd; Qtde; Quant; Qty; Count",
    "price": "Preço; Preço por kg; Price per kg",
    "mx": "Mx; Mx,Sd; Mdx; Mxd; Mux; MSdx; M3; M33; MMajor; Momento x",
    "my": "My; My,Sd; Mdy; Myd; Muy; MSdy; M2; M22; MMinor; Momento y",
    "mx_start": "Mx inicial",
    "mx_end": "Mx final",
    "my_start": "My inicial",
    "my_end": "My final",
    "vy": "Vy; Vy,Sd; Vdy; V2; Cortante y",
    "vx": "Vx; Vx,Sd; Vdx; V3; Cortante x",
    "torque": "Torção; Torsion; TSd; Momento torçor; Momento de torção",
    "amplified": "Amplificado",
    "sway": "Deslocabilidade",
    "min_ix": "Ix mínimo",
    "min_iy": "Iy mínimo",
    "station": "Estação; i end",
    "node": "Extremidade",
}
# Words that make an unknown column too like a length, a factor or a load to be passed over.
_DOUBTFUL = {
    "length": "kl le lf lfl lef lcr",
    "lx": "klx lflx lex lfx kxlx",
    "ly": "kly lfly ley lfy kyly",
    "lz": "klz kzlz",
    "k": "kfl flambagem buckling",
    "load": "nk nsk nc fz vento wind sismo",
    "permanent": "g",
    "variable": "q",
    "net_ratio": "ct",
}
DOUBTFUL = {word: name for name, words in _DOUBTFUL.items() for word in words.split()}
HARMLESS = ("lado", "norma", "lote", "weight", "comprimentototal", "alturadoperfil")
