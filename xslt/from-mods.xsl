<?xml version="1.0" encoding="UTF-8"?>
<!-- From MODS 3 to the tree. The records may stand anywhere in the document. docs/mappings.md has the mapping. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                xmlns:k="urn:bibxml:kept:1" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="m k exsl">
  <xsl:import href="protect-capitals.xsl"/>
  <xsl:import href="lib/text.xsl"/>
  <xsl:import href="lib/dates.xsl"/>
  <xsl:import href="lib/names.xsl"/>
  <xsl:import href="lib/kept.xsl"/>
  <xsl:import href="lib/mods-terms.xsl"/>
  <xsl:include href="from-mods/types.xsl"/>
  <xsl:include href="from-mods/titles.xsl"/>
  <xsl:include href="from-mods/names.xsl"/>
  <xsl:include href="from-mods/publication.xsl"/>
  <xsl:include href="from-mods/identifiers.xsl"/>
  <xsl:include href="from-mods/description.xsl"/>
  <xsl:output encoding="UTF-8"/>

  <!-- With "yes", each entry ends with the instruction "unplaced", which names the elements that gave no field. -->
  <xsl:param name="unplaced" select="'no'"/>

  <xsl:template match="/">
    <bibliography>
      <xsl:call-template name="preamble"/>
      <xsl:for-each select="//m:mods">
        <xsl:variable name="kept" select="m:extension/k:kept"/>
        <xsl:variable name="read">
          <xsl:apply-templates select="." mode="entry">
            <xsl:with-param name="dialect" select="string($kept/@dialect)"/>
          </xsl:apply-templates>
        </xsl:variable>
        <xsl:text>&#10;</xsl:text>
        <xsl:call-template name="restore">
          <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
          <xsl:with-param name="kept" select="$kept"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </bibliography>
  </xsl:template>

  <xsl:template match="m:mods" mode="entry">
    <xsl:param name="dialect"/>
    <xsl:variable name="is-biblatex" select="$dialect = 'biblatex'"/>
    <xsl:variable name="type"><xsl:call-template name="type"/></xsl:variable>
    <xsl:variable name="first-host" select="m:relatedItem[@type = 'host'][1]"/>
    <!-- Some programs give the series of a whole work as its host. -->
    <xsl:variable name="host" select="$first-host[m:genre | m:originInfo/m:issuance
                                                  or not(contains('|book|proceedings|techreport|',
                                                      concat('|', $type, '|')))]"/>
    <xsl:variable name="is-journal" select="$host/m:originInfo/m:issuance = 'continuing'
        or ($type = 'article' and not($host/m:originInfo/m:issuance = 'monographic'))"/>
    <xsl:variable name="both" select=". | $host"/>
    <xsl:variable name="series" select="(m:relatedItem[@type = 'series'] | $first-host[not($host)]
        | $host/m:relatedItem[@type = 'series' or @type = 'host'])[1]"/>

    <xsl:element name="{$type}">
      <xsl:variable name="key" select="m:identifier[@type = 'citekey'][1]"/>
      <xsl:attribute name="id"><xsl:value-of select="normalize-space($key | @ID[not($key)])"/></xsl:attribute>

      <xsl:call-template name="responsible">
        <xsl:with-param name="host" select="$host"/>
        <xsl:with-param name="type" select="$type"/>
      </xsl:call-template>
      <xsl:call-template name="titles">
        <xsl:with-param name="name" select="'title'"/>
        <xsl:with-param name="subtitle" select="substring('subtitle', 1 div $is-biblatex)"/>
        <xsl:with-param name="short" select="'shorttitle'"/>
      </xsl:call-template>
      <xsl:for-each select="$host[$is-journal]">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="concat('journal', substring('title', 1 div $is-biblatex))"/>
          <xsl:with-param name="subtitle" select="substring('journalsubtitle', 1 div $is-biblatex)"/>
          <xsl:with-param name="short" select="'shortjournal'"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$host[not($is-journal)]">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="'booktitle'"/>
          <xsl:with-param name="subtitle" select="substring('booksubtitle', 1 div $is-biblatex)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="($both/m:relatedItem/@otherType[. = 'multivolume work'])[1]/..">
        <xsl:call-template name="titles">
          <xsl:with-param name="name" select="'maintitle'"/>
          <xsl:with-param name="subtitle" select="substring('mainsubtitle', 1 div $is-biblatex)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:for-each select="$series">
        <xsl:call-template name="titles"><xsl:with-param name="name" select="'series'"/></xsl:call-template>
      </xsl:for-each>
      <xsl:call-template name="part">
        <xsl:with-param name="part" select="$both/m:part | $series/m:part"/>
        <xsl:with-param name="in-series" select="$series/m:titleInfo/m:partNumber"/>
      </xsl:call-template>
      <xsl:call-template name="imprint-fields">
        <xsl:with-param name="origins" select="$both/m:originInfo"/>
        <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
      </xsl:call-template>
      <xsl:call-template name="date-fields">
        <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
        <xsl:with-param name="host" select="$host"/>
      </xsl:call-template>
      <xsl:call-template name="identifier-fields">
        <xsl:with-param name="identifiers" select="$both/m:identifier[not(@invalid or @type = 'citekey')]"/>
      </xsl:call-template>
      <xsl:call-template name="description"/>
      <xsl:if test="$unplaced = 'yes'"><xsl:call-template name="unplaced"/></xsl:if>
    </xsl:element>
  </xsl:template>
</xsl:stylesheet>
