<?xml version="1.0" encoding="UTF-8"?>
<!-- Publication, from MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="m exsl">

  <!-- One field for several elements, each without a catalogue's punctuation. -->
  <xsl:template name="listed">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:param name="is-biblatex" select="false()"/>
    <xsl:if test="$items">
      <xsl:variable name="bare">
        <xsl:for-each select="$items"><item><xsl:call-template name="unpunctuated"/></item></xsl:for-each>
      </xsl:variable>
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="$name"/>
        <xsl:with-param name="items" select="exsl:node-set($bare)/*"/>
        <xsl:with-param name="separator" select="substring(' and ', 1 div boolean($is-biblatex))"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="imprint-fields">
    <xsl:param name="origins"/>
    <xsl:param name="is-biblatex"/>
    <xsl:if test="$origins/m:publisher or $origins/m:place or $origins/m:edition or $origins/m:agent">
      <xsl:variable name="origin" select="$origins[not(@eventType = 'copyright' or @eventType = 'manufacture')]"/>
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'edition'"/>
        <xsl:with-param name="items" select="($origin/m:edition)[1]"/>
      </xsl:call-template>
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'publisher'"/>
        <xsl:with-param name="items" select="$origin/m:publisher | $origin/m:agent/m:namePart"/>
        <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
      </xsl:call-template>
      <xsl:call-template name="listed">
        <xsl:with-param name="name">
          <xsl:choose>
            <xsl:when test="$is-biblatex">location</xsl:when>
            <xsl:otherwise>address</xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
        <xsl:with-param name="items" select="$origin/m:place/m:placeTerm[not(@type = 'code')]"/>
        <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="part">
    <xsl:param name="part"/>
    <xsl:param name="in-series"/>
    <xsl:variable name="cited"><xsl:apply-templates select="$part/m:text" mode="details"/></xsl:variable>
    <xsl:variable name="types"
        select="$part/m:detail/@type | exsl:node-set($cited)/m:detail[not($part/m:detail)]/@type"/>
    <xsl:variable name="number" select="$types[. = 'issue' or . = 'number' or . = 'report number']/../m:number"/>
    <xsl:variable name="extent" select="$part/m:extent[starts-with(@unit, 'page') or not(@unit)]"/>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'volume'"/>
      <xsl:with-param name="text" select="$types[. = 'volume']/../m:number"/>
    </xsl:call-template>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'number'"/>
      <xsl:with-param name="text"
          select="$number | ($in-series | m:identifier[@type = 'report number'])[not($number)]"/>
    </xsl:call-template>
    <xsl:if test="$types = 'chapter'">
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'chapter'"/>
        <xsl:with-param name="text" select="$types[. = 'chapter']/../m:number"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="$types = 'article'">
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'eid'"/>
        <xsl:with-param name="text" select="$types[. = 'article']/../m:number"/>
      </xsl:call-template>
    </xsl:if>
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
              select="$extent/m:start | $extent/m:list | $types[starts-with(., 'page')]/../m:number"/>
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
    <xsl:param name="host"/>
    <xsl:variable name="issued" select="(m:originInfo/m:dateIssued | m:part/m:date)[normalize-space()]"/>
    <xsl:choose>
      <xsl:when test="$issued">
        <xsl:call-template name="dated">
          <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
          <xsl:with-param name="dates" select="$issued"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="dated">
          <xsl:with-param name="is-biblatex" select="$is-biblatex"/>
          <xsl:with-param name="dates" select="($host/m:originInfo/m:dateIssued | $host/m:part/m:date
              | (. | $host)/m:originInfo/m:copyrightDate | m:originInfo/m:dateCreated)[normalize-space()]"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The date in ISO 8601-2, if it says more than a year, a month and a day can. -->
  <xsl:template name="exact-date">
    <xsl:param name="dates"/>
    <xsl:variable name="coded" select="$dates[not(translate(normalize-space(), concat($digits, '-/.~?%X'), ''))]"/>
    <xsl:variable name="extended" select="$coded[@encoding = 'edtf'][not(@point)][translate(., concat($digits, '-'), '')
        or starts-with(., '-') or substring(., 6, 2) > 20]"/>
    <xsl:variable name="ends" select="$coded[not(@point = 'end')][1] | $coded[@point = 'end'][. != '9999'][1]"/>
    <xsl:choose>
      <xsl:when test="$extended"><xsl:value-of select="normalize-space($extended)"/></xsl:when>
      <xsl:when test="$ends/@qualifier = 'approximate' or $ends/@qualifier = 'questionable'">
        <xsl:for-each select="$ends">
          <xsl:value-of select="concat(substring('/', 1 div (@point = 'end')), normalize-space(),
              substring('~', 1 div (@qualifier = 'approximate')),
              substring('?', 1 div (@qualifier = 'questionable')))"/>
        </xsl:for-each>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="dated">
    <xsl:param name="is-biblatex"/>
    <xsl:param name="dates"/>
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
    <xsl:variable name="exact">
      <xsl:if test="$dates/@qualifier or $dates/@encoding = 'edtf'">
        <xsl:call-template name="exact-date"><xsl:with-param name="dates" select="$dates"/></xsl:call-template>
      </xsl:if>
    </xsl:variable>
    <xsl:if test="string($exact)"><date><xsl:value-of select="$exact"/></date></xsl:if>
    <xsl:choose>
      <xsl:when test="not($start)"/>
      <xsl:when test="string($exact) and ($is-biblatex or not(string($year) and starts-with($exact, $year)))"/>
      <xsl:when test="$is-biblatex">
        <date><xsl:value-of select="concat($start, substring('/', 1 div boolean($end)), $end)"/></date>
      </xsl:when>
      <xsl:when test="string($exact) and $start = string($exact)">
        <year number="{number($year)}"><xsl:value-of select="$year"/></year>
      </xsl:when>
      <xsl:when test="not(string($year))"><year><xsl:value-of select="$start"/></year></xsl:when>
      <xsl:when test="not($end) and $start = string($year)">
        <year number="{number($year)}"><xsl:value-of select="$year"/></year>
      </xsl:when>
      <xsl:when test="$end and not(starts-with($end, $year))">
        <year><xsl:value-of select="concat($year, '–', substring($end, 1, 4))"/></year>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="date"><xsl:with-param name="date" select="$start"/></xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
