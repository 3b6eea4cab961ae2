# The names that people give to the parts of an address. A name is matched in any case, and without spaces or
# punctuation: "ZIP Code", zip_code and zipCode are all `zipcode`. Each field also goes by its own name.
fields:
  text: [address, fulladdress, addresstext, addressstring, formattedaddress, completeaddress, rawaddress, oneline,
         onelineaddress, singleline, singlelineaddress, freeform, freetext, postaladdress, mailingaddress, addr,
         adresse, anschrift, direccion, indirizzo, endereco, adres]
  organisation: [organization, organisationname, organizationname, company, companyname, business, businessname,
                 firm, firmname, firma]
  lines: [addresslines, streetlines]
  street: [streetaddress, addressline, deliveryaddress, thoroughfare, road, strasse, straat, rue, calle]
  house_number: [houseno, housenr, housenum, streetnumber, streetno, streetnum, buildingnumber, buildingno,
                 addressnumber, primarynumber, civicnumber, number, hausnummer, huisnummer]
  street_nr: []
  street_nr_suffix: [housenumbersuffix, streetnumbersuffix, numbersuffix, housenumberaddition]
  street_nr_last: []
  street_nr_last_suffix: []
  street_pre_direction: [predirection, predirectional, streetpredirectional]
  street_name: [roadname]
  street_type: [roadtype]
  street_suffix: [postdirection, postdirectional, streetpostdirection, streetpostdirectional]
  po_box: [postofficebox, postofficeboxnumber, poboxnumber, postbox, postfach]
  unit: [unitnumber, unitno, apt, aptnumber, aptno, apartment, apartmentnumber, suite, suitenumber, ste, flat,
         flatnumber, flatno, room, aptsuite, aptunit, unitapt, secondary, secondaryaddress, subpremise,
         subbuilding, subbuildingname, extendedaddress]
  level: [floor, floornumber, levelnumber]
  building_name: [housename]
  locality: [suburb, village, district, neighbourhood, neighborhood, dependentlocality, dependantlocality,
             sublocality, cityarea]
  city: [town, cityname, townname, posttown, postaltown, towncity, citytown, municipality, addresslocality, ort,
         stadt, ville, ciudad, plaats, woonplaats]
  county: [countyname]
  state_or_province: [state, province, region, statename, statecode, stateabbr, provincename, provincecode,
                      stateprovince, provincestate, stateregion, prefecture, administrativearea, countryarea,
                      addressregion, bundesland]
  subdivision_code: []
  postcode: [zip, zipcode, zip5, zipcode5, postalcode, postal, zippostalcode, zippostcode, postalzipcode, pincode,
             eircode, plz, postleitzahl, codepostal, codigopostal, cep]
  postcode_extension: [zip4, zipcode4, zipplus4, plus4, plus4code, zipext, zipextension, postalcodeextension]
  country_code: [countryiso, countryiso2, countryiso3, countrycodeiso2, countrycodeiso3, isocountry, isocountrycode]
  country: [countryname, countryregion, addresscountry, pays, pais]
  latitude: [lat]
  longitude: [lon, lng, long]
  elevation: [altitude]

# Each of these, followed by 1 to 5, names that delivery line: address1, "Address Line 2".
line_names: [line, address, addr, addressline, addrline, street, streetline, streetaddress, deliveryline]

# For the columns of a file, whose names may have a prefix: "Shipping Address1".
columns:
  fillers: [address, addr, street, to]  # words that tell no prefix from another
  not_postal: [email, e, ip, mac, web, website, url, wallet, server, host]  # an "Email Address" is no address
  vague: {number: house_number, "no": house_number, nr: house_number, region: state_or_province,
          st: state_or_province, land: country, level: level}  # used only where the file bears them out

# The word to write before a bare number, by how the name of its key starts. Any other unit is a "Unit".
designators: {ap: Apt, suite: Suite, ste: Suite, flat: Flat, room: Room, floor: Floor, level: Level}

# Keys that only one standard has.
markers:
  mef: [addrLine1, spatialRef, externalReferenceId, associatedGeographicAddress, allowsNewSite, hasPublicSite,
        fieldedAddressRepresentation, formattedAddressRepresentation, geographicPointRepresentation,
        labelRepresentation]
  tmf673: [streetNr, geographicSubAddress, geographicLocation, geographicAddressType, externalIdentifier]
types:
  mef: [FieldedAddress, FormattedAddress, MEFGeographicPoint, GeographicAddressLabel, GeographicAddressIdentifier,
        GeographicAddress_Query]
  tmf673: [GeographicAddress, AlternateGeographicAddress, AlternateGeographicAddressValidation]

# Words of a delivery line that only say which field the next word belongs in.
signposts: ["no", nr, n, num, numero, number, p, o, po, pob, box, post, office, postfach, postbus, postboks, bp, b,
            boite, postale, apartado, casella, caixa, postal]
