<?xml version="1.0" encoding="UTF-8"?>
<!-- Description, as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3">

  <xsl:template match="*[not(string())]" priority="1"/>
  <xsl:template match="type">
    <genre type="work type"><xsl:apply-templates select="." mode="text"/></genre>
  </xsl:template>
  <xsl:template match="abstract"><abstract><xsl:apply-templates select="." mode="text"/></abstract></xsl:template>
  <xsl:template match="contents">
    <tableOfContents><xsl:apply-templates select="." mode="text"/></tableOfContents>
  </xsl:template>
  <xsl:template match="note"><note><xsl:apply-templates select="." mode="text"/></note></xsl:template>
  <xsl:template match="keywords"><xsl:call-template name="each-keyword"/></xsl:template>

  <xsl:template match="keywords" mode="item">
    <xsl:param name="item"/>
    <subject><topic><xsl:value-of select="$item"/></topic></subject>
  </xsl:template>

  <xsl:template match="copyright">
    <accessCondition type="use and reproduction"><xsl:apply-templates select="." mode="text"/></accessCondition>
  </xsl:template>

  <xsl:template match="pagetotal">
    <physicalDescription>
      <extent unit="pages"><xsl:apply-templates select="." mode="text"/></extent>
    </physicalDescription>
  </xsl:template>

  <xsl:template name="notes">
    <xsl:param name="types"/>
    <xsl:variable name="entry" select="."/>
    <xsl:for-each select="$types">
      <xsl:variable name="field" select="$entry/*[name() = current()/@field][1]"/>
      <xsl:if test="string($field)">
        <note type="{@type}"><xsl:apply-templates select="$field" mode="text"/></note>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
