<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles, as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3">

  <xsl:template match="*" mode="title">
    <xsl:param name="subtitle" select="/.."/>
    <xsl:param name="number" select="/.."/>
    <xsl:variable name="run" select="alternatives[not(preceding-sibling::node() | following-sibling::node())]"/>
    <xsl:variable name="chosen">
      <xsl:for-each select="$run"><xsl:call-template name="chosen"/></xsl:for-each>
    </xsl:variable>
    <xsl:if test="string()">
      <titleInfo>
        <xsl:copy-of select="$run/*[position() = $chosen]/@xml:lang"/>
        <title><xsl:apply-templates select="." mode="text"/></title>
        <xsl:for-each select="$subtitle[string()]">
          <subTitle><xsl:apply-templates select="." mode="text"/></subTitle>
        </xsl:for-each>
        <xsl:for-each select="$number">
          <partNumber><xsl:apply-templates select="." mode="text"/></partNumber>
        </xsl:for-each>
      </titleInfo>
      <xsl:choose>
        <xsl:when test="$run">
          <xsl:for-each select="$run/*[position() != $chosen]">
            <titleInfo type="translated">
              <xsl:copy-of select="@xml:lang"/>
              <title><xsl:apply-templates select="." mode="text"/></title>
            </titleInfo>
          </xsl:for-each>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates select="alternatives[1]" mode="translations"/></xsl:otherwise>
      </xsl:choose>
    </xsl:if>
  </xsl:template>

  <!-- A title of which only some words are switched, in each other language of its first run. -->
  <xsl:template match="alternatives" mode="translations">
    <xsl:variable name="chosen"><xsl:call-template name="chosen"/></xsl:variable>
    <xsl:for-each select="*[position() != $chosen]">
      <xsl:variable name="tag" select="@xml:lang"/>
      <xsl:variable name="text">
        <xsl:for-each select="../../node()">
          <xsl:variable name="own" select="(self::alternatives/* | self::only)[@xml:lang = $tag][1]"/>
          <xsl:apply-templates select="$own/node() | self::node()[not($own)]" mode="flat"/>
        </xsl:for-each>
      </xsl:variable>
      <titleInfo type="translated">
        <xsl:copy-of select="$tag"/>
        <title><xsl:value-of select="normalize-space($text)"/></title>
      </titleInfo>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="shorttitle | shortjournal">
    <titleInfo type="abbreviated"><title><xsl:apply-templates select="." mode="text"/></title></titleInfo>
  </xsl:template>

  <xsl:template match="translatedtitle">
    <titleInfo type="translated"><title><xsl:apply-templates select="." mode="text"/></title></titleInfo>
  </xsl:template>
</xsl:stylesheet>
