<?xml version="1.0" encoding="UTF-8"?>
<!-- The tables that both directions of the MODS mapping use. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">

  <xsl:variable name="terms" select="exsl:node-set($mods-terms)"/>
  <!-- These are for $terms alone, where they spare each record a search through every row. -->
  <xsl:key name="row-of-field" match="role | identifier | note" use="@field"/>
  <xsl:key name="role-of-term" match="role" use="@term | @code"/>
  <xsl:variable name="mods-terms">
    <!-- A work's genre, in MARC's terms and in the usual closer one, and the genre of a host that has it as a part. -->
    <kind name="article" marc="article" genre="journal article" host="periodical" host-genre="academic journal"/>
    <kind name="periodical" marc="periodical"/>
    <kind name="book" marc="book"/>
    <kind name="inbook" genre="book chapter" host="book"/>
    <kind name="incollection" host-genre="collection"/>
    <kind name="inproceedings" genre="conference paper" host="conference publication"/>
    <kind name="proceedings" marc="conference publication"/>
    <kind name="phdthesis" marc="thesis" genre="Ph.D. thesis"/>
    <kind name="mastersthesis" marc="thesis" genre="Masters thesis"/>
    <kind name="thesis" marc="thesis"/>
    <kind name="techreport" marc="technical report" genre="report"/>
    <kind name="manual" marc="instruction"/>
    <kind name="booklet" genre="pamphlet"/>
    <kind name="unpublished" genre="unpublished"/>
    <kind name="online" marc="web site" genre="web page"/>
    <kind name="patent" marc="patent"/>
    <kind name="standard" marc="standard or specification"/>
    <kind name="map" marc="map" resource="cartographic"/>
    <kind name="software" genre="computer program" resource="software, multimedia"/>
    <kind name="dataset" marc="numeric data" genre="dataset" resource="software, multimedia"/>

    <!-- MARC's relators. "whole" says that in a part they belong to the host. "plain" fields hold one body's name. -->
    <role field="author" term="author" code="aut" also="|creator|cre|inventor|inv|dissertant|dis|joint author|"/>
    <role field="editor" term="editor" code="edt" also="|compiler|com|comp|ed|eds|joint editor|" whole="yes"/>
    <role field="translator" term="translator" code="trl" also="|tr|trans|"/>
    <role field="annotator" term="annotator" code="ann"/>
    <role field="commentator" term="commentator" code="cmm"/>
    <role field="holder" term="patent holder" code="pth"/>
    <role field="school" term="degree grantor" code="dgg" also="|degree granting institution|" plain="yes"/>
    <role field="institution" term="issuing body" code="isb" plain="yes"/>
    <role field="organization" term="sponsor" code="spn" also="|organizer of meeting|organizer|orm|"
          plain="yes" whole="yes"/>

    <identifier field="doi"/>
    <identifier field="isbn" whole="yes"/>
    <identifier field="issn" whole="yes"/>
    <identifier field="issn-l" whole="yes"/>
    <identifier field="coden" whole="yes"/>
    <identifier field="isrn"/>
    <identifier field="ismn"/>
    <identifier field="lccn"/>
    <identifier field="oclc"/>
    <identifier field="pmid"/>
    <identifier field="pmcid"/>
    <identifier field="mrnumber"/>

    <!-- The words of a citation that a part's number follows. -->
    <caption word="vol" type="volume"/>
    <caption word="v" type="volume"/>
    <caption word="no" type="issue"/>
    <caption word="issue" type="issue"/>
    <caption word="p" type="page"/>
    <caption word="pp" type="page"/>
    <caption word="pages" type="page"/>

    <note field="annote" type="annotation"/>
    <note field="howpublished" type="how published"/>
    <note field="addendum" type="addendum"/>
    <note field="pubstate" type="publication status"/>
    <note field="version" type="version identification"/>
    <note field="venue" type="venue"/>
    <note field="affiliation" type="affiliation"/>
    <note field="remark" type="remark"/>
    <note field="comment" type="comment"/>
  </xsl:variable>

  <!-- Each row has BCP 47's tag, the code of ISO 639-2/B, and the name. -->
  <xsl:variable name="languages" select="concat(
      '|ar ara Arabic|bg bul Bulgarian|ca cat Catalan|cs cze Czech|cy wel Welsh|da dan Danish|de ger German',
      '|el gre Greek|en eng English|eo epo Esperanto|es spa Spanish|et est Estonian|eu baq Basque|fa per Persian',
      '|fi fin Finnish|fr fre French|ga gle Irish|he heb Hebrew|hi hin Hindi|hr hrv Croatian|hu hun Hungarian',
      '|id ind Indonesian|is ice Icelandic|it ita Italian|ja jpn Japanese|ko kor Korean|la lat Latin',
      '|lt lit Lithuanian|lv lav Latvian',
      '|nb nob Norwegian|nl dut Dutch|nn nno Nynorsk|no nor Norwegian|pl pol Polish|pt por Portuguese|ro rum Romanian',
      '|ru rus Russian|sk slo Slovak|sl slv Slovene|sr srp Serbian|sv swe Swedish|th tha Thai|tr tur Turkish',
      '|uk ukr Ukrainian|vi vie Vietnamese|zh chi Chinese|')"/>

  <!-- The code and the name, as in "ger German", for a tag or a code. -->
  <xsl:template name="language-row">
    <xsl:param name="code"/>
    <xsl:variable name="base" select="translate(substring-before(concat($code, '-'), '-'), $capitals, $letters)"/>
    <xsl:value-of select="substring-before(substring-after($languages, concat('|', $base, ' ')), '|')"/>
    <xsl:if test="contains($languages, concat(' ', $base, ' '))">
      <xsl:value-of select="concat($base, ' ',
          substring-before(substring-after($languages, concat(' ', $base, ' ')), '|'))"/>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
