# Where each kind of Ideal Postcodes record keeps each part of an address. The first key that has a value is read.
# `number`, `building`, `sub_building` and `street` are whole texts, which are split afterwards;
# the unit and mailbox make a sub-address; the other names are canonical fields. Keys that no row reads go to `extras`.
shapes:
  # PAF, Multiple Residence, Not Yet Built, PAF Alias, Welsh PAF and AddressBase.
  paf:
    organisation: [organisation_name, organisation]
    number: [building_number]
    building: [building_name]
    sub_building: [sub_building_name, sub_building]
    street: [thoroughfare, street_name]
    private_street: [dependant_thoroughfare]
    po_box: [po_box]
    locality: [dependant_locality, locality]
    city: [post_town, town_name]
    county: [county]
    postcode: [postcode]
  # Any other country's address in the UK's field names.
  global:
    organisation: [organisation_name]
    number: [building_number]
    building: [building_name]
    sub_building: [sub_building_name]
    street: [thoroughfare]
    po_box: [po_box]
    city: [post_town]
    state_or_province: [county, county_code]
    postcode: [postcode]
  # USPS ZIP+4, and any other country's address in its field names.
  usps:
    number: [primary_number]
    building: [building_or_firm_name]
    street_pre_direction: [street_pre_directional_abbreviation]
    street_name: [street_name]
    street_type: [street_suffix_abbreviation]
    street_suffix: [street_post_directional_abbreviation]
    unit_type: [address_secondary_abbreviation]
    unit_number: [secondary_number]
    city: [city, preferred_city]
    county: [county]
    state_or_province: [state_abbreviation, state]
    postcode: [zip_plus_4_code, zip_code]
    postcode_extension: [plus_4_code]
  cass:
    organisation: [firm]
    number: [parsed_primary_number]
    street_pre_direction: [parsed_pre_directional]
    street_name: [parsed_street_name]
    street_type: [parsed_suffix]
    street_suffix: [parsed_post_directional]
    unit_type: [parsed_unit_designator]
    unit_number: [parsed_unit_number]
    mailbox_type: [parsed_pmb_designator]
    mailbox_number: [parsed_pmb_number]
    locality: [urbanization]
    city: [city]
    county: [county]
    state_or_province: [state]
    postcode: [zip_code]

  # The national datasets, by `dataset`. Where a row names no street, it is read from the lines.
  ecad: &eircode
    organisation: [organisation]
    number: [building_number]
    building: [building_name]
    sub_building: [sub_building_name]
    street: [primary_thoroughfare]
    locality: [primary_locality]
    city: [tertiary_locality, post_town, secondary_locality]
    state_or_province: [post_county]
    postcode: [eircode]
  ecaf: *eircode
  here:
    {building: [building_name], city: [builtup_name, order8_name], county: [order2_name],
     state_or_province: [order1_name], postcode: [postal_code]}
  gnaf: {city: [locality_name], state_or_province: [state_abbreviation, state_name], postcode: [postcode]}
  kadaster: {city: [woonplaats_naam], state_or_province: [provincie], postcode: [nummeraanduidingen_postcode]}
  kartverket: {city: [poststed], state_or_province: [fylke], postcode: [postnummer]}
  sdfi: {locality: [supplerendebynavn], city: [postnrnavn], state_or_province: [regionsnavn], postcode: [postnr]}
  cannar: {city: [mail_mun_name], state_or_province: [mail_prov_abvn], postcode: [mail_postal_code]}
  fodbosa:
    city: [postname_nl, postname_fr, municipality_name_nl, municipality_name_fr, municipality_name_de]
    postcode: [postcode]
  mois: {city: [city], state_or_province: [province], postcode: [우편번호, 기초구역번호]}
  upujp: {locality: [district], city: [city], state_or_province: [prefecture], postcode: [postcode]}
  bev: {city: [zustellort, ortsname], postcode: [plz]}

lines: [line_1, line_2, line_3, line_4, line_5, line_6, line_7, line_8, line_9, address1, address2, address3]

# Keys that identify the address in a public scheme of the same name, in a record or in its `native` one.
identifiers: [udprn, umprn, uprn, usrn, toid, ecad_id, ecaf_id, address_reference, address_detail_pid, addr_guid, adrcd]

# Older records have no country code, and call both Jersey and Guernsey "Channel Islands".
postcode_areas: {GY: GG, IM: IM, JE: JE}

# In a PAF building name, a number after one of these is a unit's and not the house's.
unit_words: [apartment, back of, block, building, flat, maisonette, rear of, shop, stall, suite, unit]
