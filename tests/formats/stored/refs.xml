<?xml version="1.0" encoding="UTF-8"?>
<bibliography preamble="\newcommand{\mill}{Mill}">
  <conference id="odd key">
    <title tex="[\mill s] * english [Mühlen] * german" digest="1ba84d1f"><alternatives><alternative language="english" xml:lang="en">Mills</alternative><alternative language="german" xml:lang="de">Mühlen</alternative></alternatives></title>
    <note>a</note>
    <note>b</note>
    <langid tag="de">ngerman</langid>
    <eprint>2101.00001</eprint>
    <eprinttype>arxiv</eprinttype>
    <field name="odd (name)">x</field>
  </conference>
  <article id="Knuth:1984">
    <author tex="{Board of Ferries and Locks} and Ness, Kari and de Wit, Jr., P. and others" digest="c16655e2"><name><orgname>Board of Ferries and Locks</orgname></name><name><personname><first>Kari</first><last>Ness</last></personname></name><name><personname><first>P.</first><von>de</von><last>Wit</last><junior>Jr.</junior></personname></name><others/></author>
    <title tex="{$\beta$}-waves in \emph{Murex fictus} \&amp; {CO$_2$}" digest="78618807"><asitis><math tex="$\beta$">β</math></asitis>-waves in <emph>Murex fictus</emph> &amp; <asitis>CO<math tex="$_2$">₂</math></asitis></title>
    <journal source="cacm">Communications of the ACM</journal>
    <volume>3</volume>
    <number>2</number>
    <pages first="1" last="9" tex="1--9" digest="c249a5c9">1–9</pages>
    <month number="3">März</month>
    <year number="1984">1984</year>
    <doi>10.5555/a--b_c</doi>
    <url>https://example.org/a%20b</url>
    <keywords>mills, tides</keywords>
    <issn>1234-5678</issn>
    <shelf>B4</shelf>
    <language tag="de">german</language>
  </article>
  <incollection id="2020a">
    <author tex="Per van Ulvik" digest="d6ce8f17"><name><personname><first>Per</first><von>van</von><last>Ulvik</last></personname></name></author>
    <title>Sluices</title>
    <booktitle>Water Works</booktitle>
    <editor tex="Dorel, Éloi" digest="13eab2bb"><name><personname><first>Éloi</first><last>Dorel</last></personname></name></editor>
    <pages first="31" last="47" tex="31--47" digest="884ec66c">31–47</pages>
    <publisher>Quai</publisher>
    <address>Oslo</address>
    <year number="2020">2020</year>
    <series>Coasts</series>
    <number>4</number>
    <translator tex="Pia Cruz" digest="057e8fde"><name><personname><first>Pia</first><last>Cruz</last></personname></name></translator>
  </incollection>
  <inproceedings id="a+b">
    <author tex="Brun, Al" digest="0b8a04f7"><name><personname><first>Al</first><last>Brun</last></personname></name></author>
    <title>Weirs</title>
    <crossref>locks</crossref>
    <pages first="5">5</pages>
    <booktitle inherited="locks" digest="8fa5cd72">Locks 2001</booktitle>
    <editor tex="Aubry, Jeanne" digest="842a9b39" inherited="locks"><name><personname><first>Jeanne</first><last>Aubry</last></personname></name></editor>
    <publisher inherited="locks" digest="94d5a506">Harbour</publisher>
    <year number="2001" inherited="locks" digest="d1953c6f">2001</year>
  </inproceedings>
  <proceedings id="locks">
    <title>Locks 2001</title>
    <editor tex="Aubry, Jeanne" digest="842a9b39"><name><personname><first>Jeanne</first><last>Aubry</last></personname></name></editor>
    <publisher>Harbour</publisher>
    <year number="2001">2001</year>
  </proceedings>
  <book id="edited">
    <editor tex="Vane, Rosa" digest="c206b360"><name><personname><first>Rosa</first><last>Vane</last></personname></name></editor>
    <title>Silt</title>
    <series>Soils</series>
    <publisher>Danube</publisher>
    <year number="1999">1999</year>
    <edition number="2">Second</edition>
    <isbn>978-0-00-000000-2</isbn>
  </book>
  <book id="dated">
    <author tex="Bode, Olu" digest="897fee66"><name><personname><first>Olu</first><last>Bode</last></personname></name></author>
    <title>Reeds</title>
    <subtitle>A Guide</subtitle>
    <location>Bergen</location>
    <publisher>Fjord</publisher>
    <date year="1999" month="3" day="4">1999-03-04</date>
  </book>
  <phdthesis id="thesis">
    <author tex="Cruz, Pia" digest="057e8fde"><name><personname><first>Pia</first><last>Cruz</last></personname></name></author>
    <title>Mud</title>
    <school>University of Westerhaven</school>
    <year number="2002">2002</year>
  </phdthesis>
  <techreport id="report">
    <author tex="Zeller, Anna" digest="6a151d63"><name><personname><first>Anna</first><last>Zeller</last></personname></name></author>
    <title>Dykes</title>
    <institution>Water Office</institution>
    <number>TR-1</number>
    <year number="2003">2003</year>
  </techreport>
  <inbook id="part">
    <author tex="Bach, Ute" digest="69c89c9f"><name><personname><first>Ute</first><last>Bach</last></personname></name></author>
    <title>Ferries</title>
    <chapter>3</chapter>
    <pages first="4" last="5" tex="4--5" digest="031f6692">4–5</pages>
    <publisher>Quai</publisher>
    <year number="2004">2004</year>
  </inbook>
  <online id="page">
    <author tex="Tull, Dag" digest="cb09847f"><name><personname><first>Dag</first><last>Tull</last></personname></name></author>
    <title>Tides</title>
    <url>http://example.org</url>
    <urldate year="2020" month="1" day="2">2020-01-02</urldate>
    <date year="2019">2019</date>
  </online>
</bibliography>
