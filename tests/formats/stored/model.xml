<?xml version="1.0" encoding="UTF-8"?>
<bibliography>
  <xdata id="holm">
    <publisher tex="Holm Press and {Quai and Sons}" digest="5fa2166a"><item>Holm Press</item> and <item><asitis>Quai and Sons</asitis></item></publisher>
    <author tex="Berg, Ola and Vik, Uma" digest="b32686d5"><name><personname><first>Ola</first><last>Berg</last></personname></name><name><personname><first>Uma</first><last>Vik</last></personname></name></author>
  </xdata>
  <book id="circa">
    <author tex="Ulvik, Per van and al-Warith, Samir and Vik, Uma" digest="94d22bf6" xdata="Ulvik, Per van and al-Warith, Samir and xdata=holm-author-2"><name useprefix="false"><personname><first>Per</first><von>van</von><last>Ulvik</last></personname></name><name><personname><first>Samir</first><last>al-Warith</last></personname></name><name><personname><first>Uma</first><last>Vik</last></personname></name></author>
    <foreword tex="Ness, Kari" digest="07f285c1"><name><personname><first>Kari</first><last>Ness</last></personname></name></foreword>
    <field name="author+an">1=highlight</field>
    <title>Weirs</title>
    <publisher tex="Holm Press and {Quai and Sons}" digest="5fa2166a" xdata="xdata=holm-publisher"><item>Holm Press</item> and <item><asitis>Quai and Sons</asitis></item></publisher>
    <location tex="Bergen and New York and others" digest="349c648d"><item>Bergen</item> and <item>New York</item> and <item>others</item></location>
    <date years="ca. 1611–1613?" year="1611" circa="yes" end-year="1613" end-uncertain="yes">1611~/1613?</date>
    <origdate years="50 BCE" year="-49">-0049</origdate>
  </book>
  <inbook id="season">
    <title tex="Gro&quot;se &lt;i&gt;Wehre&lt;/i&gt;" digest="3e6b6c71">Große <emph>Wehre</emph></title>
    <langid tag="de">ngerman</langid>
    <date year="2015" season="2">2015-22</date>
    <crossref>open</crossref>
    <bookauthor tex="Wei\ss, Jost" digest="0e867133" inherited="open"><name><personname><first>Jost</first><last>Weiß</last></personname></name></bookauthor>
    <booktitle inherited="open" digest="3df04293">Locks</booktitle>
    <author tex="Wei\ss, Jost" digest="0e867133" inherited="open"><name><personname><first>Jost</first><last>Weiß</last></personname></name></author>
    <address inherited="open" digest="a0c1191c">Oslo</address>
  </inbook>
  <book id="open">
    <author tex="Wei\ss, Jost" digest="0e867133"><name><personname><first>Jost</first><last>Weiß</last></personname></name></author>
    <title>Locks</title>
    <address>Oslo</address>
    <date open="end" years="1999–" year="1999">1999/</date>
    <doi>10.5555/locks</doi>
  </book>
</bibliography>
