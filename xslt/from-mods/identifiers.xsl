<?xml version="1.0" encoding="UTF-8"?>
<!-- Identifiers and addresses, from MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                exclude-result-prefixes="m">

  <xsl:variable name="identifier-types" select="$terms/identifier/@field"/>

  <xsl:template name="identifier-fields">
    <xsl:param name="identifiers"/>
    <xsl:variable name="urls" select="m:location/m:url[normalize-space()]"/>
    <xsl:variable name="primary" select="$urls[@usage]"/>
    <xsl:variable name="url"
        select="($primary | $urls[not($primary)] | m:identifier[@type = 'uri' or @type = 'url'][not($urls)])[1]"/>
    <xsl:variable name="doi" select="m:identifier[translate(@type, 'DOI', 'doi') = 'doi']"/>
    <!-- Putting a type in lower case is dear, and seldom needed. -->
    <xsl:variable name="unusual" select="$identifiers[not(@type = $identifier-types)]"/>
    <xsl:for-each select="$identifiers">
      <xsl:variable name="type" select="concat(@type[not($unusual)], translate(@type[$unusual], $capitals, $letters))"/>
      <xsl:variable name="alike"
          select="$identifiers[@type = $type or ($unusual and translate(@type, $capitals, $letters) = $type)]"/>
      <xsl:choose>
        <xsl:when test="count(. | $alike[1]) > 1 or $type = 'doi'"/>
        <xsl:when test="$type = $identifier-types">
          <xsl:call-template name="joined">
            <xsl:with-param name="name" select="$type"/>
            <xsl:with-param name="items" select="$alike"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="$type = 'pubmed'">
          <xsl:call-template name="field"><xsl:with-param name="name" select="'pmid'"/></xsl:call-template>
        </xsl:when>
        <xsl:when test="$type = 'arxiv' or $type = 'eprint'">
          <xsl:call-template name="field"><xsl:with-param name="name" select="'eprint'"/></xsl:call-template>
          <xsl:if test="$type = 'arxiv'"><archiveprefix>arXiv</archiveprefix></xsl:if>
        </xsl:when>
      </xsl:choose>
    </xsl:for-each>
    <xsl:for-each select="($doi | $url[not($doi)][contains(., 'doi.org/10.')])[1]">
      <xsl:call-template name="doi"/>
    </xsl:for-each>
    <xsl:for-each select="$url">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'url'"/></xsl:call-template>
      <xsl:for-each select="@dateLastAccessed">
        <xsl:call-template name="date-field">
          <xsl:with-param name="name" select="'urldate'"/>
          <xsl:with-param name="text" select="."/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
