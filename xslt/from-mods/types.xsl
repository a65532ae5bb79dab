<?xml version="1.0" encoding="UTF-8"?>
<!-- The type of entry that a MODS record is, by its genres and those of its host. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                exclude-result-prefixes="m">

  <xsl:template name="type">
    <xsl:variable name="host" select="m:relatedItem[@type = 'host'][1]"/>
    <xsl:variable name="own"><xsl:call-template name="genres"/></xsl:variable>
    <xsl:variable name="whole">
      <xsl:for-each select="$host"><xsl:call-template name="genres"/></xsl:for-each>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="contains($own, 'master') and contains($own, 'thes')">mastersthesis</xsl:when>
      <xsl:when test="contains($own, 'phd') or contains($own, 'doctoral')
          or contains($own, 'dissertation')">phdthesis</xsl:when>
      <xsl:when test="contains($own, 'thesis') or contains($own, 'theses') or m:note/@type = 'thesis'">thesis</xsl:when>
      <xsl:when test="contains($own, 'report')">techreport</xsl:when>
      <xsl:when test="contains($own, 'patent')">patent</xsl:when>
      <xsl:when test="contains($own, 'unpublished')">unpublished</xsl:when>
      <xsl:when test="contains($own, 'conference paper') or contains($whole, 'conference')">inproceedings</xsl:when>
      <xsl:when test="contains($own, 'article')">article</xsl:when>
      <xsl:when test="contains($own, 'chapter') and not(contains($whole, 'collection'))
                      and (not($host) or $host/m:name/m:role/m:roleTerm = 'author')">inbook</xsl:when>
      <xsl:when test="contains($own, 'chapter') or contains($whole, 'collection')
          or contains($whole, 'book')">incollection</xsl:when>
      <xsl:when test="contains($own, 'conference') and $host/m:part">inproceedings</xsl:when>
      <xsl:when test="contains($own, 'conference')">proceedings</xsl:when>
      <xsl:when test="contains($own, 'web ') or contains($own, 'website')">online</xsl:when>
      <xsl:when test="contains($own, 'data')">dataset</xsl:when>
      <xsl:when test="contains($own, 'program') or starts-with(m:typeOfResource, 'software')">software</xsl:when>
      <xsl:when test="contains($own, 'instruction') or contains($own, 'manual')">manual</xsl:when>
      <xsl:when test="contains($own, 'pamphlet')">booklet</xsl:when>
      <xsl:when test="contains($own, 'standard')">standard</xsl:when>
      <xsl:when test="contains($own, '|map') or m:typeOfResource = 'cartographic'">map</xsl:when>
      <xsl:when test="contains($own, 'book')">book</xsl:when>
      <xsl:when test="contains($whole, 'periodical') or contains($whole, 'journal') or contains($whole, 'newspaper')
                      or contains($whole, 'magazine') or contains($whole, 'continuing') or contains($whole, 'serial')
                      or $host/m:identifier/@type = 'issn'
                          or (m:part | $host/m:part)/m:detail/@type = 'issue'">article</xsl:when>
      <xsl:when test="$host/m:titleInfo and not(contains($whole, 'monographic'))
          and (m:part | $host/m:part)/m:detail/@type = 'volume'">article</xsl:when>
      <xsl:when test="$host/m:titleInfo">incollection</xsl:when>
      <xsl:when test="contains($own, 'periodical') or contains($own, 'continuing')
          or contains($own, 'serial')">periodical</xsl:when>
      <xsl:when test="m:typeOfResource[. != 'text']">misc</xsl:when>
      <xsl:when test="contains($own, 'monograph') or contains($own, 'single unit')
          or m:identifier/@type = 'isbn'">book</xsl:when>
      <xsl:otherwise>misc</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- translate() is dear, and would leave any part of this text as it is. -->
  <xsl:variable name="usual-genres" select="concat('academic journal article|periodical|continuing|monographic',
      '|book chapter|collection|conference paper|conference publication')"/>

  <!-- With the issuance, in lower case, each after a bar. -->
  <xsl:template name="genres">
    <xsl:for-each select="m:genre[not(@type = 'work type')] | m:originInfo/m:issuance">
      <xsl:text>|</xsl:text>
      <xsl:choose>
        <xsl:when test="contains($usual-genres, .)"><xsl:value-of select="normalize-space()"/></xsl:when>
        <xsl:otherwise>
          <xsl:value-of select="translate(normalize-space(), concat($capitals, '.'), $letters)"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
