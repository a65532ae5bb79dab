<?xml version="1.0" encoding="UTF-8"?>
<!-- Publication, as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3">

  <xsl:template name="imprint">
    <xsl:apply-templates select="address[1] | publisher[1] | edition[1]"/>
  </xsl:template>

  <xsl:template match="address | origlocation">
    <xsl:for-each select="item[. != 'others'] | self::*[not(item)]">
      <place><placeTerm type="text"><xsl:apply-templates select="." mode="text"/></placeTerm></place>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="publisher | origpublisher">
    <xsl:for-each select="item[. != 'others'] | self::*[not(item)]">
      <publisher><xsl:apply-templates select="." mode="text"/></publisher>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="edition"><edition><xsl:apply-templates select="." mode="text"/></edition></xsl:template>
  <xsl:template match="origdate"><dateIssued><xsl:apply-templates select="." mode="text"/></dateIssued></xsl:template>

  <xsl:template name="issued">
    <xsl:variable name="date" select="date[1][not(../year[string()]) or @year = ../year[1]/@number]"/>
    <xsl:variable name="year" select="(year[1]/@number | $date/@year)[. > 0][1]"/>
    <xsl:variable name="month" select="month[1]/@number"/>
    <xsl:choose>
      <xsl:when test="$year">
        <dateIssued encoding="w3cdtf" keyDate="yes">
          <xsl:if test="$date">
            <xsl:if test="$date/@end-year or $date/@open"><xsl:attribute name="point">start</xsl:attribute></xsl:if>
            <xsl:apply-templates select="$date/@circa | $date/@uncertain" mode="qualifier"/>
          </xsl:if>
          <xsl:call-template name="iso-date">
            <xsl:with-param name="year" select="$year"/>
            <xsl:with-param name="month" select="$month | $date[not($month)]/@month"/>
            <xsl:with-param name="day" select="day[1][$month] | $date[not($month)]/@day"/>
          </xsl:call-template>
        </dateIssued>
        <xsl:if test="$date/@end-year">
          <dateIssued encoding="w3cdtf" point="end">
            <xsl:apply-templates select="$date/@end-circa | $date/@end-uncertain" mode="qualifier"/>
            <xsl:call-template name="iso-date">
              <xsl:with-param name="year" select="$date/@end-year"/>
              <xsl:with-param name="month" select="$date/@end-month"/>
              <xsl:with-param name="day" select="$date/@end-day"/>
            </xsl:call-template>
          </dateIssued>
        </xsl:if>
        <!-- The notation that all programs read has no seasons, and cannot say that an end is yet to come. -->
        <xsl:if test="$date/@season or $date/@first-month or $date/@open">
          <dateIssued encoding="edtf"><xsl:value-of select="normalize-space($date)"/></dateIssued>
        </xsl:if>
      </xsl:when>
      <xsl:when test="$date/@year or $date/@end-year">
        <dateIssued encoding="edtf" keyDate="yes"><xsl:value-of select="normalize-space($date)"/></dateIssued>
      </xsl:when>
      <xsl:when test="(year[1] | $date)[string()]">
        <dateIssued><xsl:apply-templates select="(year[1] | $date)[string()][1]" mode="text"/></dateIssued>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="@circa | @end-circa" mode="qualifier">
    <xsl:attribute name="qualifier">approximate</xsl:attribute>
  </xsl:template>
  <xsl:template match="@uncertain | @end-uncertain" mode="qualifier">
    <xsl:attribute name="qualifier">questionable</xsl:attribute>
  </xsl:template>

  <xsl:template match="*" mode="language" name="language">
    <xsl:param name="tags" select="string(@tag)"/>
    <xsl:variable name="tag" select="substring-before(concat($tags, ' '), ' ')"/>
    <xsl:variable name="row">
      <xsl:call-template name="language-row"><xsl:with-param name="code" select="$tag"/></xsl:call-template>
    </xsl:variable>
    <language>
      <xsl:choose>
        <xsl:when test="string($row)">
          <languageTerm type="text"><xsl:value-of select="substring-after($row, ' ')"/></languageTerm>
          <languageTerm type="code" authority="iso639-2b">
            <xsl:value-of select="substring-before($row, ' ')"/>
          </languageTerm>
        </xsl:when>
        <xsl:when test="not(contains(@tag, ' '))">
          <languageTerm type="text"><xsl:apply-templates select="." mode="text"/></languageTerm>
        </xsl:when>
      </xsl:choose>
      <xsl:if test="$tag">
        <languageTerm type="code" authority="rfc5646"><xsl:value-of select="$tag"/></languageTerm>
      </xsl:if>
    </language>
    <xsl:if test="contains($tags, ' ')">
      <xsl:call-template name="language">
        <xsl:with-param name="tags" select="substring-after($tags, ' ')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
