# What the offline provider knows beyond each country's postal rules.

# Countries that the US Postal Service delivers to. Each code but US is also a state abbreviation.
zip_countries: [US, AS, FM, GU, MH, MP, PR, PW, VI]
military_cities: [apo, fpo, dpo]
military_states: [AA, AE, AP]

# A postcode of another province stops a letter here. Elsewhere the borders are looser, and it is a warning.
strict_provinces: [AU, BR, CA]

# Postcodes that serve more than one state. The US rows are from the Census Bureau's ZIP Code Tabulation Areas;
# a rule in the code covers the many other rural ZIP Codes on a border.
shared_postcodes:
  US:
    02861: [MA, RI]
    42223: [KY, TN]
    57717: [MT, SD, WY]
    59221: [MT, ND]
    59847: [ID, MT]
    63673: [IL, MO]
    65729: [AR, MO]
    71749: [AR, LA]
    73949: [OK, TX]
    79835: [NM, TX]
    79922: [NM, TX]
    81137: [CO, NM]
    84536: [AZ, UT]
    86044: [AZ, UT]
    86515: [AZ, NM]
    88063: [NM, TX]
    89439: [CA, NV]
    97635: [CA, OR]
  AU:
    0872: [NT, SA, WA]
    2406: [NSW, QLD]
    2540: [ACT, JBT, NSW]
    2611: [ACT, NSW]
    2618: [ACT, NSW]
    2620: [ACT, NSW]
    3500: [NSW, VIC]
    3585: [NSW, VIC]
    3586: [NSW, VIC]
    3644: [NSW, VIC]
    3691: [NSW, VIC]
    3707: [NSW, VIC]
    4375: [NSW, QLD]
    4377: [NSW, QLD]
    4380: [NSW, QLD]
    4383: [NSW, QLD]
    4385: [NSW, QLD]
    4825: [NT, QLD]
  CA:
    S9V: [AB, SK]  # Lloydminster
    T9V: [AB, SK]

# A spreadsheet drops a postcode's leading zeros, but a short postcode may as well be a typing slip. The zeros come
# back only when the state or town agrees. These are the larger towns and the regions, by how their postcodes start,
# in countries whose rules do not tie postcodes to provinces or whose addresses leave the province out.
leading_zeros:
  AU: {"08": [Darwin, Alice Springs, Palmerston, Katherine]}
  DE:
    "0": [Sachsen, Saxony, Sachsen-Anhalt, Saxony-Anhalt, Thüringen, Thuringia, Brandenburg]
    "01": [Dresden, Pirna, Meißen, Radebeul, Freital, Riesa, Coswig, Senftenberg]
    "02": [Görlitz, Bautzen, Zittau, Hoyerswerda]
    "03": [Cottbus, Guben, Spremberg, Forst]
    "04": [Leipzig, Altenburg, Grimma, Delitzsch, Markkleeberg, Torgau, Döbeln]
    "06": [Halle, Halle (Saale), Dessau, Dessau-Roßlau, Lutherstadt Wittenberg, Wittenberg, Merseburg, Naumburg,
           Weißenfels, Bitterfeld-Wolfen, Bernburg, Quedlinburg, Zeitz]
    "07": [Jena, Gera, Saalfeld, Rudolstadt, Greiz]
    "08": [Zwickau, Plauen, Glauchau, Aue]
    "09": [Chemnitz, Freiberg, Limbach-Oberfrohna, Annaberg-Buchholz]
  CO: {"05": [Medellín], "08": [Barranquilla]}
  ES: {"01": [Vitoria, Vitoria-Gasteiz], "03": [Alicante, Alacant, Elche, Benidorm], "07": [Palma, Palma de Mallorca, Ibiza],
       "08": [Badalona, Sabadell, Terrassa, Mataró, L'Hospitalet de Llobregat]}
  FI: {"00": [Helsinki, Helsingfors], "01": [Vantaa, Vanda], "02": [Espoo, Esbo, Kauniainen, Kirkkonummi],
       "04": [Kerava, Järvenpää, Tuusula], "05": [Hyvinkää], "06": [Porvoo, Borgå], "08": [Lohja]}
  FR:
    "01": [Ain, Bourg-en-Bresse, Oyonnax, Gex, Ferney-Voltaire]
    "02": [Aisne, Laon, Saint-Quentin, Soissons]
    "03": [Allier, Moulins, Montluçon, Vichy]
    "04": [Alpes-de-Haute-Provence, Digne-les-Bains, Manosque]
    "05": [Hautes-Alpes, Gap, Briançon]
    "06": [Alpes-Maritimes, Nice, Cannes, Antibes, Grasse, Menton, Cagnes-sur-Mer, Le Cannet, Valbonne]
    "07": [Ardèche, Privas, Annonay, Aubenas]
    "08": [Ardennes, Charleville-Mézières, Sedan]
    "09": [Ariège, Foix, Pamiers]
  GE: {"01": [Tbilisi]}
  GT: {"01": [Guatemala, Guatemala City, Ciudad de Guatemala]}
  IT: {"001": [Rome]}
  KE: {"00": [Nairobi]}
  KR: {"0": [Seoul, 서울, 서울특별시]}
  LT: {"0": [Vilnius]}
  MX: {"0": [Ciudad de México, Mexico City, CDMX, México]}
  BR: {"0": [São Paulo, Guarulhos, Osasco, Santo André, São Bernardo do Campo]}
  NO: {"0": [Oslo]}
  NZ: {"01": [Whangārei], "06": [Auckland], "07": [Auckland], "09": [Auckland]}
  PL: {"0": [Warszawa, Warsaw]}
  RO: {"0": [București, Bucharest]}
  SG: {"0": [Singapore]}
  SK: {"01": [Žilina], "03": [Martin], "04": [Košice], "05": [Poprad], "08": [Prešov]}
  TR: {"01": [Adana], "06": [Ankara], "07": [Antalya]}
  UA: {"0": [Kyiv, Kiev, Київ]}
  ZA: {"0": [Pretoria, Centurion, Polokwane, Rustenburg]}

# Forms in real use that the postal rules lack. They pass as written. Matched in lower case, with spaces for punctuation.
other_postcodes:
  CL: '\d{3} \d{4}'
  EG: '\d{7}'
  FR: '\d{5} cedex(?: \d{1,2})?'
  IE: '(?:dublin|d|cork) ?\d{1,2} ?w?|[a-z]\d\d'  # a postal district, or the first half of an Eircode
  PY: '\d{6}'
  SA: '\d{5} ?\d{4}'
  SV: '0?[1-3][1-7][0-2]\d'

# How no postcode starts, where the postal rules' pattern takes any digits. Spain and Türkiye number their provinces.
unused_postcodes: {AT: "0", BE: "0", CH: "0", DE: "00", ES: "00|5[3-9]|[6-9]", FR: "00", IN: "0", MX: "00",
                   PT: "0", SE: "0", TR: "00|8[2-9]|9[0-8]"}

# A townland and its county reach a house here, with no town.
county_for_town: [IE]

# A street without a house number is unusual here; elsewhere many houses have only a name.
numbered: [AT, AU, BE, CA, CH, DE, DK, FI, LU, NL, NO, NZ, SE, US]
# A number alone is no address here; elsewhere a village's houses, or a postcode's, need no street.
named_streets: [AU, CA, NZ, US]
# A town has only one street of each name here, so the town can correct the postcode.
unique_streets: [AU, CA, US]
# An organisation can have a postcode of its own here, and then needs no street.
large_users: [AT, CH, CZ, DE, DK, FI, FR, GB, GG, IM, JE, JP, SE]

# What is typed to get past a required field. Compared without case, accents or punctuation.
fillers: [n a, na, none, null, nil, nan, unknown, undefined, test, testing, tbd, tba, tbc, address, no address,
          not available, not applicable, not provided, same as above, lorem ipsum, string, blah, foo, foo bar]
keyboard_rows: [qwertyuiop, qwertzuiop, azertyuiop, asdfghjkl, qsdfghjklm, zxcvbnm, yxcvbnm]

# Words that streets are named after. A register that is not complete may simply lack such a street, so none of them
# is taken for a typo of another. The names of US towns count too.
street_names: >-
  abbey acre adams alder allen alley ann apple arch ash aspen baker bank barn bay beach bear beech bell berry birch bird
  bond bow bridge broad brook brown bush camp canal cape castle cave cedar chapel cherry church clark clay cliff close
  cole cook coral court cove crest cross crown dale davis dawn day dean deer dell dock dover dove down duke eagle earl
  east edge elk ellis elm elms fair fall falls farm fern ferry field fir ford forest fort fox front gate glen gold
  grace grand grant gray green grey grove hall hart hay hays heath high hill hills holly home hope hunt iris ivy jack
  james jay jean jesse john jones kay kent key king kings lace lake lakes lamb lane lark lea lee lilly lime link lion
  lodge long lord low main mall manor maple march marine mark marsh mary may mead mile mill mills moon moor more moss
  mount new north oak oaks old olive pace paige palm park parks peach peak pear pearl penn pike pine pines plum pond
  pool port post queen race ray reed ridge ring rise river rock rosa rose ross rowan royal rush sage sand shore short
  south spring star state stone sun swan vale view vine walker wall walter ward water well wells west white wilton
  wood woods york
  ahorn bach berg birken buchen burg dorf eichen feld hof kirch linden markt moos nord ost see sud tal wald wall weiden
  este oeste norte sur sul est ouest kerk molen oost zuid noord

# Words that make a house a landmark for some other place. A register confirms only the house.
landmark_words: [rear of, r o, behind, opposite, opp, near, next to, next door to, adjacent to, adjoining, across from,
                 gegenuber, neben, hinter]

# Column names in a register's source file, beyond those of fields.yaml. OpenAddresses' DISTRICT is a county.
register_columns: {id: id, district: county, x: longitude, y: latitude}
unread_columns: [hash]
# How databases and spreadsheets export an empty cell.
empty_cells: ["NULL", "null", "None", "NaN", "nan", "N/A", "n/a", "#N/A", '\N', "-"]
