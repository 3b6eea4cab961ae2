# Names that show where a town begins or ends when no comma does: "Headingley Leeds West Yorkshire".
# They never judge an address. US towns come from the zipcodes package, and Brazil's from google-i18n-address.
towns:
  GB: >-
    Aberdeen, Aldershot, Altrincham, Ashford, Aylesbury, Ayr, Banbury, Bangor, Barnet, Barnsley, Basildon, Basingstoke,
    Bath, Bedford, Belfast, Birkenhead, Birmingham, Blackburn, Blackpool, Bolton, Bournemouth, Bracknell, Bradford,
    Bridgend, Brighton, Bristol, Bromley, Burnley, Burton upon Trent, Bury, Bury St Edmunds, Cambridge, Canterbury,
    Cardiff, Carlisle, Chatham, Chelmsford, Cheltenham, Chester, Chesterfield, Chichester, Colchester, Coventry,
    Crawley, Crewe, Croydon, Darlington, Dartford, Derby, Doncaster, Dudley, Dumfries, Dundee, Dunfermline, Durham,
    Eastbourne, Edinburgh, Enfield, Exeter, Falkirk, Gateshead, Glasgow, Gloucester, Grimsby, Guildford, Halifax,
    Harlow, Harrogate, Harrow, Hartlepool, Hastings, Hemel Hempstead, Hereford, High Wycombe, Hove, Huddersfield, Hull,
    Huntingdon, Ilford, Inverness, Ipswich, Kettering, Kilmarnock, King's Lynn, Kingston upon Hull,
    Kingston upon Thames, Kirkcaldy, Lancaster, Leamington Spa, Leeds, Leicester, Lincoln, Lisburn, Liverpool, London,
    Londonderry, Loughborough, Luton, Macclesfield, Maidenhead, Maidstone, Manchester, Mansfield, Middlesbrough,
    Milton Keynes, Newbury, Newcastle upon Tyne, Newport, Newry, Northampton, Norwich, Nottingham, Nuneaton, Oldham,
    Oxford, Paisley, Perth, Peterborough, Plymouth, Poole, Portsmouth, Preston, Reading, Redditch, Rochdale, Romford,
    Rotherham, Rugby, Salford, Salisbury, Scarborough, Scunthorpe, Sheffield, Shrewsbury, Slough, Solihull,
    Southampton, Southend-on-Sea, Southport, St Albans, St Andrews, St Helens, Stafford, Stevenage, Stirling, Stockport,
    Stockton-on-Tees, Stoke-on-Trent, Sunderland, Sutton Coldfield, Swansea, Swindon, Taunton, Telford, Torquay, Truro,
    Tunbridge Wells, Twickenham, Uxbridge, Wakefield, Walsall, Warrington, Warwick, Watford, Wigan, Winchester, Woking,
    Wolverhampton, Worcester, Worthing, Wrexham, Yeovil, York
  AU: Sydney, Melbourne, Brisbane, Perth, Adelaide, Canberra, Hobart, Darwin, Gold Coast, Newcastle, Wollongong, Geelong
  NZ: >-
    Auckland, Wellington, Christchurch, Hamilton, Tauranga, Dunedin, Palmerston North, Napier, Nelson, Rotorua,
    New Plymouth, Whangārei, Invercargill, Lower Hutt, Upper Hutt, Porirua, Hastings, Whanganui, Gisborne
  DE: >-
    Berlin, Hamburg, München, Köln, Frankfurt am Main, Stuttgart, Düsseldorf, Leipzig, Dortmund, Essen, Bremen, Dresden,
    Hannover, Nürnberg, Duisburg, Bochum, Wuppertal, Bielefeld, Bonn, Mannheim, Karlsruhe, Augsburg, Wiesbaden,
    Mönchengladbach, Gelsenkirchen, Aachen, Braunschweig, Chemnitz, Kiel, Magdeburg, Krefeld, Mainz, Lübeck, Erfurt,
    Rostock, Kassel, Potsdam, Saarbrücken, Osnabrück, Leverkusen, Darmstadt, Heidelberg, Solingen, Regensburg, Paderborn
  AT: Wien, Graz, Linz, Salzburg, Innsbruck
  FR: >-
    Paris, Marseille, Lyon, Toulouse, Nice, Nantes, Montpellier, Strasbourg, Bordeaux, Lille, Rennes, Reims, Toulon,
    Grenoble, Dijon, Angers, Nîmes, Le Havre, Le Mans, Saint-Étienne, Aix-en-Provence, Clermont-Ferrand
  IT: >-
    Roma, Milano, Milano Marittima, Napoli, Torino, Palermo, Genova, Bologna, Firenze, Bari, Catania, Venezia, Verona,
    Messina, Padova, Trieste, Brescia, Parma, Modena
  ES: Madrid, Barcelona, Valencia, Sevilla, Zaragoza, Bilbao, Bilbo
  PL: Warszawa, Kraków, Łódź, Wrocław, Poznań, Gdańsk, Szczecin, Bydgoszcz, Lublin, Katowice
  TR: İstanbul, Ankara, İzmir, Bursa, Antalya, Adana, Konya
  CY: Nicosia, Limassol, Larnaca, Paphos
  CA: Toronto, Montréal, Vancouver, Calgary, Edmonton, Ottawa, Winnipeg, Québec, Laval, Gatineau, Halifax
  AR: Buenos Aires
  PE: Lima
  MY: Kuala Lumpur, Melaka, Putrajaya, Labuan
  NG: Lagos, Kano, Kaduna, Enugu
  PK: Islamabad
  MX: Ciudad de México, CDMX, Puebla, Querétaro, Oaxaca, Chihuahua, Aguascalientes, San Luis Potosí, Veracruz
  IE: Dublin, Cork, Limerick, Galway, Waterford
  ZA: Johannesburg, Cape Town, Durban, Pretoria, Port Elizabeth, Gqeberha, Bloemfontein, East London
  IN: >-
    Chandigarh, Puducherry,
    Mumbai, Navi Mumbai, Delhi, New Delhi, Bengaluru, Bangalore, Hyderabad, Chennai, Kolkata, Pune, Ahmedabad, Jaipur

# Of the US states' names, those that a sizeable town has too.
namesakes:
  US: New York, Washington, Delaware, Indiana, Wyoming, Oregon, Nevada

# Postal and ceremonial counties, which people still write after the post town.
counties:
  GB: >-
    Aberdeenshire, Anglesey, Angus, Argyll, Avon, Ayrshire, Bedfordshire, Beds, Berkshire, Berks, Buckinghamshire,
    Bucks, Cambridgeshire, Cambs, Carmarthenshire, Ceredigion, Cheshire, Cleveland, Clwyd, Cornwall, Cumbria,
    Denbighshire, Derbyshire, Devon, Dorset, Dumfriesshire, Dunbartonshire, Dyfed, East Lothian, East Sussex,
    East Yorkshire, East Riding of Yorkshire, Essex, Fife, Flintshire, Glamorgan, Gloucestershire, Glos, Greater London,
    Greater Manchester, Gwent, Gwynedd, Hampshire, Hants, Herefordshire, Hertfordshire, Herts, Highland, Isle of Wight,
    Kent, Lanarkshire, Lancashire, Lancs, Leicestershire, Leics, Lincolnshire, Lincs, Merseyside, Mid Glamorgan,
    Middlesex, Middx, Midlothian, Monmouthshire, Moray, Norfolk, North Lanarkshire, North Somerset, North Yorkshire,
    Northamptonshire, Northants, Northumberland, Nottinghamshire, Notts, Oxfordshire, Oxon, Pembrokeshire, Perthshire,
    Powys, Renfrewshire, Rutland, Shropshire, Somerset, South Glamorgan, South Gloucestershire, South Lanarkshire,
    South Yorkshire, Staffordshire, Staffs, Stirlingshire, Suffolk, Surrey, Sussex, Tyne and Wear, Tyne & Wear,
    Vale of Glamorgan, Warwickshire, West Glamorgan, West Lothian, West Midlands, West Sussex, West Yorkshire,
    Wiltshire, Wilts, Worcestershire, Worcs, Yorkshire, County Durham, Co Durham, County Antrim, Co Antrim,
    County Armagh, Co Armagh, County Down, Co Down, County Fermanagh, Co Fermanagh, County Londonderry, Co Londonderry,
    County Tyrone, Co Tyrone, Channel Islands, Guernsey, Jersey, Isle of Man
