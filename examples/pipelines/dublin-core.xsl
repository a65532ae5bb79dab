<?xml version="1.0" encoding="UTF-8"?>
<!-- From MODS to Dublin Core, as repositories harvest it. It needs the input as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:mods="http://www.loc.gov/mods/v3"
                xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"
                exclude-result-prefixes="mods">
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="/">
    <xsl:if test="bibliography"><xsl:message terminate="yes">this sheet reads MODS; give --as mods</xsl:message></xsl:if>
    <collection><xsl:apply-templates select="//mods:mods"/></collection>
  </xsl:template>

  <xsl:template match="mods:mods">
    <xsl:variable name="host" select="mods:relatedItem[@type = 'host']"/>
    <oai_dc:dc>
      <xsl:for-each select="mods:titleInfo[not(@type)]"><dc:title><xsl:apply-templates select="."/></dc:title></xsl:for-each>
      <xsl:apply-templates select="mods:name"/>
      <xsl:for-each select="((. | $host)/mods:originInfo/mods:dateIssued | (. | $host)/mods:part/mods:date)[1]">
        <dc:date><xsl:value-of select="."/></dc:date>
      </xsl:for-each>
      <xsl:for-each select="((. | $host)/mods:originInfo/mods:publisher)[1]">
        <dc:publisher><xsl:value-of select="."/></dc:publisher>
      </xsl:for-each>
      <xsl:for-each select="$host/mods:titleInfo[1]"><dc:source><xsl:apply-templates select="."/></dc:source></xsl:for-each>
      <xsl:for-each select="mods:genre[1]"><dc:type><xsl:value-of select="."/></dc:type></xsl:for-each>
      <xsl:for-each select="mods:subject/mods:topic"><dc:subject><xsl:value-of select="."/></dc:subject></xsl:for-each>
      <xsl:for-each select="mods:abstract"><dc:description><xsl:value-of select="."/></dc:description></xsl:for-each>
      <xsl:for-each select="mods:identifier[@type = 'doi' or @type = 'isbn']">
        <dc:identifier><xsl:value-of select="concat(@type, ':', .)"/></dc:identifier>
      </xsl:for-each>
      <xsl:for-each select="mods:location/mods:url"><dc:identifier><xsl:value-of select="."/></dc:identifier></xsl:for-each>
    </oai_dc:dc>
  </xsl:template>

  <xsl:template match="mods:titleInfo">
    <xsl:value-of select="normalize-space(concat(mods:nonSort, ' ', mods:title))"/>
    <xsl:for-each select="mods:subTitle">: <xsl:value-of select="."/></xsl:for-each>
  </xsl:template>

  <xsl:template match="mods:name[not(mods:role) or mods:role/mods:roleTerm[. = 'author' or . = 'aut' or . = 'creator']]">
    <dc:creator><xsl:call-template name="name"/></dc:creator>
  </xsl:template>

  <xsl:template match="mods:name">
    <dc:contributor><xsl:call-template name="name"/></dc:contributor>
  </xsl:template>

  <xsl:template name="name">
    <xsl:for-each select="mods:namePart[not(@type) or @type = 'family' or @type = 'given']">
      <xsl:sort select="@type"/>
      <xsl:if test="position() > 1">, </xsl:if>
      <xsl:value-of select="."/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
