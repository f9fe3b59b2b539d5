"""The other names of each column. Case, accents, spaces and punctuation do not count. The docs show this table.

The first of each is the one that a Portuguese template uses.
"""

ALIASES = {
    "id": "Barra; Pilar; Peça; Elemento; Member; Element; Bar; Column; Coluna; Frame; Name; Nome; Mark; Marca; "
    "Membro; Identificação; Member ID",
    "case": "Caso; Combinação; Combination; Comb; Combo; Load case; Output case; Caso de carga",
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
    "station": "Estação; Node",
    "member_node_case": "Barra/Nó/Caso; Bar/Node/Case",
    "moment": "M; Mx; My; Mz; M2; M3; Md; MSd; Mx,Sd; My,Sd; Mdx; Mdy; Mxd; Myd; Mu; Mux; Muy; Momento",
}
# Words that make an unknown column too like a length, a factor or a load to be passed over.
_DOUBTFUL = {
    "length": "kl le lf lfl lef lcr",
    "lx": "klx lflx lex lfx kxlx",
    "ly": "kly lb lfly ley lfy kyly",
    "lz": "klz kzlz",
    "k": "kfl flambagem buckling",
    "load": "nk nsk nc fz vento wind sismo",
    "permanent": "g",
    "variable": "q",
    "net_ratio": "ct",
}
DOUBTFUL = {word: name for name, words in _DOUBTFUL.items() for word in words.split()}
HARMLESS = ("lado", "norma", "lote", "comprimentototal", "alturadoperfil")
