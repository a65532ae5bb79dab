<?xml version="1.0" encoding="UTF-8"?>
<!-- Publication, from MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="m exsl">

  <!-- One field for several elements, each without a catalogue's punctuation. -->
  <xsl:template name="listed">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:if test="$items">
      <xsl:variable name="bare">
        <xsl:for-each select="$items"><item><xsl:call-template name="unpunctuated"/></item></xsl:for-each>
      </xsl:variable>
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="$name"/>
        <xsl:with-param name="items" select="exsl:node-set($bare)/*"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="imprint-fields">
    <xsl:param name="origin"/>
    <xsl:param name="place"/>
    <xsl:call-template name="listed">
      <xsl:with-param name="name" select="'edition'"/>
      <xsl:with-param name="items" select="($origin/m:edition)[1]"/>
    </xsl:call-template>
    <xsl:call-template name="listed">
      <xsl:with-param name="name" select="'publisher'"/>
      <xsl:with-param name="items" select="$origin/m:publisher | $origin/m:agent/m:namePart"/>
    </xsl:call-template>
    <xsl:call-template name="listed">
      <xsl:with-param name="name" select="$place"/>
      <xsl:with-param name="items" select="$origin/m:place/m:placeTerm[not(@type = 'code')]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="part">
    <xsl:param name="part"/>
    <xsl:param name="in-series"/>
    <xsl:variable name="cited"><xsl:apply-templates select="$part/m:text" mode="details"/></xsl:variable>
    <xsl:variable name="details" select="$part/m:detail | exsl:node-set($cited)[not($part/m:detail)]/m:detail"/>
    <xsl:variable name="number"
        select="$details[@type = 'issue' or @type = 'number' or @type = 'report number']/m:number"/>
    <xsl:variable name="extent" select="$part/m:extent[not(@unit) or starts-with(@unit, 'page')]"/>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'volume'"/>
      <xsl:with-param name="text" select="$details[@type = 'volume']/m:number"/>
    </xsl:call-template>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'number'"/>
      <xsl:with-param name="text"
          select="$number | ($in-series | m:identifier[@type = 'report number'])[not($number)]"/>
    </xsl:call-template>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'chapter'"/>
      <xsl:with-param name="text" select="$details[@type = 'chapter']/m:number"/>
    </xsl:call-template>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'eid'"/>
      <xsl:with-param name="text" select="$details[@type = 'article']/m:number"/>
    </xsl:call-template>
    <xsl:choose>
      <xsl:when test="$extent/m:end">
        <xsl:call-template name="pages">
          <xsl:with-param name="first" select="normalize-space($extent/m:start)"/>
          <xsl:with-param name="last" select="normalize-space($extent/m:end)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="pages">
          <xsl:with-param name="text"
              select="$extent/m:start | $extent/m:list | $details[starts-with(@type, 'page')]/m:number"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A catalogue may give only a citation, such as "Vol. 24, no. 2 (1999), p. 3-10". -->
  <xsl:template match="m:text" mode="details">
    <xsl:variable name="spaced" select="translate(., concat($capitals, '.,;:()'), concat($letters, '      '))"/>
    <xsl:variable name="words" select="concat(' ', normalize-space($spaced), ' ')"/>
    <xsl:for-each select="$terms/caption[contains($words, concat(' ', @word, ' '))]">
      <m:detail type="{@type}">
        <m:number>
          <xsl:value-of select="substring-before(substring-after($words, concat(' ', @word, ' ')), ' ')"/>
        </m:number>
      </m:detail>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="date-fields">
    <xsl:param name="is-biblatex"/>
    <xsl:param name="issued"/>
    <xsl:param name="others"/>
    <xsl:variable name="dates" select="($issued | $others[not($issued[normalize-space()])])[normalize-space()]"/>
    <xsl:variable name="starts" select="$dates[not(@point = 'end')]"/>
    <xsl:variable name="key-date" select="$starts[@keyDate]"/>
    <xsl:variable name="cited" select="m:relatedItem[not($dates)]/m:part/m:text"/>
    <xsl:variable name="start" select="concat(normalize-space($key-date | $starts[not($key-date)]),
                                              substring-before(substring-after($cited, '('), ')'))"/>
    <!-- MARC's 9999 is an end that is yet to come. -->
    <xsl:variable name="end" select="normalize-space($dates[@point = 'end'][. != '9999'])"/>
    <xsl:variable name="year">
      <xsl:call-template name="year-in"><xsl:with-param name="text" select="$start"/></xsl:call-template>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="not($start)"/>
      <xsl:when test="$is-biblatex">
        <date><xsl:value-of select="concat($start, substring('/', 1 div boolean($end)), $end)"/></date>
      </xsl:when>
      <xsl:when test="not(string($year))"><year><xsl:value-of select="$start"/></year></xsl:when>
      <xsl:when test="$end and not(starts-with($end, $year))">
        <year><xsl:value-of select="concat($year, '–', substring($end, 1, 4))"/></year>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="date"><xsl:with-param name="date" select="$start"/></xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
