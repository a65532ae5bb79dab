<?xml version="1.0" encoding="UTF-8"?>
<!-- Titles, from MODS. Unless the subtitle has a field of its own, it follows after a colon. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                exclude-result-prefixes="m">

  <xsl:template name="titles">
    <xsl:param name="name"/>
    <xsl:param name="subtitle"/>
    <xsl:param name="short"/>
    <xsl:variable name="proper" select="m:titleInfo[not(@type)][1]"/>
    <xsl:variable name="typed" select="m:titleInfo/@type"/>
    <xsl:variable name="main" select="$proper | m:titleInfo[not($proper)][1]"/>
    <xsl:variable name="translated" select="$typed[$proper and . = 'translated']/.."/>
    <xsl:variable name="is-switch" select="$translated and $main/@xml:lang and not($translated[not(@xml:lang)])"/>
    <xsl:variable name="text">
      <xsl:apply-templates select="$main" mode="whole-title">
        <xsl:with-param name="has-subtitle" select="not($subtitle)"/>
        <xsl:with-param name="has-number" select="$name != 'series'"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:if test="string($text)">
      <xsl:element name="{$name}">
        <xsl:choose>
          <xsl:when test="$is-switch">
            <alternatives>
              <xsl:for-each select="$main | $translated">
                <xsl:variable name="row">
                  <xsl:call-template name="language-row">
                    <xsl:with-param name="code" select="@xml:lang"/>
                  </xsl:call-template>
                </xsl:variable>
                <alternative language="{translate(substring-after($row, ' '), $capitals, $letters)}">
                  <xsl:copy-of select="@xml:lang"/>
                  <xsl:apply-templates select="." mode="whole-title">
                    <xsl:with-param name="has-subtitle" select="not($subtitle)"/>
                  </xsl:apply-templates>
                </alternative>
              </xsl:for-each>
            </alternatives>
          </xsl:when>
          <xsl:when test="$name = 'title'">
            <xsl:call-template name="protect"><xsl:with-param name="text" select="string($text)"/></xsl:call-template>
          </xsl:when>
          <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
        </xsl:choose>
      </xsl:element>
    </xsl:if>
    <xsl:for-each select="$main/m:subTitle[1][$subtitle]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="$subtitle"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="$typed[$short and $proper and . = 'abbreviated'][1]/../m:title[1]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="$short"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="$translated[1][$name = 'title' and not($is-switch)]">
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'translatedtitle'"/>
        <xsl:with-param name="text"><xsl:apply-templates select="." mode="whole-title"/></xsl:with-param>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="m:titleInfo" mode="whole-title">
    <xsl:param name="has-subtitle" select="true()"/>
    <xsl:param name="has-number" select="true()"/>
    <xsl:variable name="title">
      <xsl:for-each select="m:title[1]"><xsl:call-template name="unpunctuated"/></xsl:for-each>
    </xsl:variable>
    <xsl:for-each select="m:nonSort[1]">
      <xsl:variable name="article" select="normalize-space()"/>
      <xsl:value-of select="$article"/>
      <xsl:if test='not(contains("&apos;’-", substring($article, string-length($article))))'>
        <xsl:text> </xsl:text>
      </xsl:if>
    </xsl:for-each>
    <xsl:value-of select="$title"/>
    <xsl:for-each select="(m:subTitle[$has-subtitle] | m:partNumber[$has-number] | m:partName)[normalize-space()]">
      <xsl:choose>
        <xsl:when test="position() = 1 and contains('?!', substring($title, string-length($title)))"/>
        <xsl:when test="self::m:subTitle">:</xsl:when>
        <xsl:when test="position() = 1 and substring($title, string-length($title)) = '.'"/>
        <xsl:otherwise>,</xsl:otherwise>
      </xsl:choose>
      <xsl:text> </xsl:text>
      <xsl:call-template name="unpunctuated"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
