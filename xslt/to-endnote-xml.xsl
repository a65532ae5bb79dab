<?xml version="1.0" encoding="UTF-8"?>
<!--
  From the tree to EndNote XML, a record to a line, as schemas/endnote.rng describes it. RIS is made from this too, and
  styles-nbst/export/endnote.nbst has the same mapping for the tagged form. docs/mappings.md has it as a table.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="lib/text.xsl"/>
  <xsl:import href="lib/dates.xsl"/>
  <xsl:import href="lib/names.xsl"/>
  <xsl:import href="lib/aliases.xsl"/>
  <xsl:import href="lib/kinds.xsl"/>
  <xsl:import href="lib/endnote-terms.xsl"/>
  <xsl:output encoding="UTF-8"/>

  <!-- With "yes", each record ends with the instruction "unplaced", which names the fields that had no place. -->
  <xsl:param name="unplaced" select="'no'"/>

  <xsl:template match="/">
    <xml>
      <records>
        <xsl:for-each select="bibliography/*[not(self::xdata)]">
          <xsl:text>&#10;</xsl:text>
          <record><xsl:call-template name="mapped"/></record>
        </xsl:for-each>
        <xsl:text>&#10;</xsl:text>
      </records>
    </xml>
  </xsl:template>

  <xsl:template match="*" mode="mapped">
    <xsl:variable name="kind"><xsl:apply-templates select="." mode="kind"/></xsl:variable>
    <xsl:variable name="f" select="*[string()]"/>
    <xsl:variable name="is-edited" select="$kind = 'book' and $f[self::editor] and not($f[self::author])"/>
    <xsl:variable name="is-whole" select="$kind = 'book' or $kind = 'proceedings'"/>
    <xsl:variable name="subtype" select="$f[self::entrysubtype][1]"/>
    <xsl:variable name="closer" select="$terms[$subtype]/type[@read-only][@number][@name = $subtype]"/>
    <xsl:variable name="type" select="$closer | $terms/type[not($closer)][contains(concat(' ', @kinds, ' '),
        concat(' ', $kind, substring(' edited', 1 div $is-edited), ' '))][1]"/>
    <xsl:variable name="endnotes-own" select="$f[contains($kept-by-name, concat(' ', name(), ' '))]"/>

    <xsl:variable name="journal" select="$f[self::journal][1]"/>
    <xsl:variable name="book" select="$f[self::booktitle][1][not($is-whole or ($journal and $kind = 'article'))]"/>
    <xsl:variable name="container" select="$book | $journal[not($book)]"/>
    <xsl:variable name="series" select="$f[self::series][1]"/>
    <!-- To EndNote the second title of a book or a report is its series. -->
    <xsl:variable name="series-is-second"
        select="not($container) and ($type/@number = 6 or $type/@number = 28 or $type/@number = 27)"/>
    <xsl:variable name="body" select="($f[self::school] | $f[self::institution][not($f[self::school])]
                                       | $f[self::organization][not($f[self::school or self::institution])])[1]"/>
    <xsl:variable name="imprint" select="$f[self::publisher][1]
        [not($body[not(self::organization)] and ($type/@number = 32 or $type/@number = 27))]"/>
    <xsl:variable name="publisher"
        select="$imprint | $body[not($imprint)] | $f[self::howpublished][1][not($imprint | $body)]"/>
    <xsl:variable name="place" select="$f[self::address][1]"/>
    <xsl:variable name="number" select="($f[self::number] | $f[self::issue][not($f[self::number])])[1]"/>
    <xsl:variable name="pages" select="($f[self::pages] | $f[self::pagetotal][$is-whole and not($f[self::pages])])[1]"/>
    <xsl:variable name="standard-number" select="($f[self::isbn] | $f[self::issn][not($f[self::isbn])])[1]"/>
    <xsl:variable name="language" select="($f[self::language] | $f[self::langid][not($f[self::language])])[1]"/>
    <xsl:variable name="year" select="$f[self::year][1]"/>
    <xsl:variable name="date" select="$f[self::date][1][not($year) or @year = $year/@number]"/>
    <xsl:variable name="month" select="$f[self::month][1]"/>
    <xsl:variable name="annotation" select="$f[self::annote][1]"/>
    <xsl:variable name="subtitles" select="$f[self::subtitle][1][../title] | $f[self::booksubtitle][1][$book]"/>

    <ref-type name="{$type/@name}"><xsl:value-of select="$type/@number"/></ref-type>
    <contributors>
      <xsl:call-template name="contributors">
        <xsl:with-param name="name" select="'authors'"/>
        <xsl:with-param name="field" select="$f[self::author][1] | $f[self::editor][1][$is-edited]"/>
      </xsl:call-template>
      <xsl:call-template name="contributors">
        <xsl:with-param name="name" select="'secondary-authors'"/>
        <xsl:with-param name="field" select="$f[self::editor][1][not($is-edited)]"/>
      </xsl:call-template>
      <xsl:call-template name="contributors">
        <xsl:with-param name="name" select="'subsidiary-authors'"/>
        <xsl:with-param name="field" select="$f[self::translator][1]"/>
      </xsl:call-template>
    </contributors>
    <xsl:apply-templates select="$f[self::affiliation][1]">
      <xsl:with-param name="as" select="'auth-address'"/>
    </xsl:apply-templates>
    <titles>
      <xsl:apply-templates select="$f[self::title][1]">
        <xsl:with-param name="subtitle" select="$subtitles[self::subtitle]"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$container | $series[$series-is-second]">
        <xsl:with-param name="as" select="'secondary-title'"/>
        <xsl:with-param name="subtitle" select="$subtitles[self::booksubtitle]"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$series[not($series-is-second)]">
        <xsl:with-param name="as" select="'tertiary-title'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$f[self::shortjournal][1]">
        <xsl:with-param name="as" select="'alt-title'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$f[self::shorttitle][1]">
        <xsl:with-param name="as" select="'short-title'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$f[self::translatedtitle][1]">
        <xsl:with-param name="as" select="'translated-title'"/>
      </xsl:apply-templates>
    </titles>
    <xsl:for-each select="$journal[not($book)]">
      <periodical>
        <xsl:apply-templates select="."><xsl:with-param name="as" select="'full-title'"/></xsl:apply-templates>
      </periodical>
    </xsl:for-each>
    <xsl:apply-templates select="$pages"><xsl:with-param name="as" select="'pages'"/></xsl:apply-templates>
    <xsl:apply-templates select="$f[self::volume][1]"/>
    <xsl:apply-templates select="$number"><xsl:with-param name="as" select="'number'"/></xsl:apply-templates>
    <xsl:apply-templates select="$f[self::volumes][1]">
      <xsl:with-param name="as" select="'num-vols'"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="($f[self::edition] | $f[self::version][not(../edition) and $kind = 'software'])[1]">
      <xsl:with-param name="as" select="'edition'"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="$f[self::chapter][1]">
      <xsl:with-param name="as" select="'section'"/>
    </xsl:apply-templates>
    <xsl:for-each select="$f[self::keywords][1]">
      <keywords><xsl:call-template name="each-keyword"/></keywords>
    </xsl:for-each>
    <dates>
      <xsl:call-template name="dates">
        <xsl:with-param name="year" select="$year"/>
        <xsl:with-param name="month" select="$month"/>
        <xsl:with-param name="date" select="$date"/>
      </xsl:call-template>
    </dates>
    <xsl:apply-templates select="$place"><xsl:with-param name="as" select="'pub-location'"/></xsl:apply-templates>
    <xsl:apply-templates select="$publisher"><xsl:with-param name="as" select="'publisher'"/></xsl:apply-templates>
    <xsl:apply-templates select="$standard-number"><xsl:with-param name="as" select="'isbn'"/></xsl:apply-templates>
    <xsl:apply-templates select="$f[self::accession-num][1]"/>
    <xsl:apply-templates select="$f[self::call-num][1]"/>
    <xsl:for-each select="$f[self::doi][1]">
      <xsl:variable name="doi"><xsl:call-template name="doi"/></xsl:variable>
      <xsl:apply-templates select="exsl:node-set($doi)/*">
        <xsl:with-param name="as" select="'electronic-resource-num'"/>
      </xsl:apply-templates>
    </xsl:for-each>
    <xsl:apply-templates select="$f[self::abstract][1]"/>
    <label><xsl:call-template name="styled"><xsl:with-param name="text" select="@id"/></xsl:call-template></label>
    <xsl:apply-templates select="$f[self::note][1]"><xsl:with-param name="as" select="'notes'"/></xsl:apply-templates>
    <xsl:apply-templates select="$annotation">
      <xsl:with-param name="as" select="'research-notes'"/>
    </xsl:apply-templates>
    <xsl:call-template name="work-type"><xsl:with-param name="kind" select="$kind"/></xsl:call-template>
    <xsl:apply-templates select="$language"><xsl:with-param name="as" select="'language'"/></xsl:apply-templates>
    <xsl:for-each select="$f[self::url][1]">
      <urls>
        <related-urls>
          <xsl:apply-templates select="."/>
          <xsl:for-each select="../urls[1]">
            <xsl:call-template name="each-keyword"><xsl:with-param name="separator" select="' '"/></xsl:call-template>
          </xsl:for-each>
        </related-urls>
      </urls>
    </xsl:for-each>
    <xsl:apply-templates select="$f[self::urldate][1]">
      <xsl:with-param name="as" select="'access-date'"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="$endnotes-own"/>

    <xsl:if test="$unplaced = 'yes'">
      <xsl:variable name="placed"
          select="$container | $series | $publisher | $place | $number | $pages | $standard-number | $language
          | $year | $date | $month | $f[self::day][$month] | $annotation | $subtitles
          | $endnotes-own | $subtype[$closer] | urls[../url]
              | $f[self::booktitle][. = ../title]
          | $f[self::version][not(../edition) and $kind = 'software']"/>
      <xsl:processing-instruction name="unplaced">
        <xsl:for-each select="$f[count(. | $placed) > count($placed)]
            [not(contains($always-placed, concat(' ', name(), ' ')))]">
          <xsl:value-of select="concat(translate(@name, '?|>', ''), @from, name(self::*[not(@name | @from)]), '|')"/>
        </xsl:for-each>
      </xsl:processing-instruction>
    </xsl:if>
  </xsl:template>

  <!-- No field of BibTeX's means these, so the reader has given them their own names. -->
  <xsl:variable name="kept-by-name" select="concat(' orig-pub reprint-edition reviewed-item caption custom1 custom2',
      ' custom3 custom4 custom5 custom6 custom7 remote-database-name remote-database-provider ')"/>

  <xsl:variable name="always-placed" select="concat(
      ' author editor translator affiliation title shortjournal shorttitle translatedtitle volume volumes',
      ' edition chapter keywords accession-num call-num doi abstract note type url urldate crossref xdata ')"/>

  <!-- Text -->

  <!-- A field as the element "as". -->
  <xsl:template match="*">
    <xsl:param name="as" select="name()"/>
    <xsl:param name="subtitle" select="/.."/>
    <xsl:element name="{$as}">
      <xsl:choose>
        <xsl:when test="self::pages">
          <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
          <xsl:call-template name="styled">
            <xsl:with-param name="text" select="translate($text, '–—', '--')"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:when test="(. | $subtitle)//*[self::emph or self::bold]">
          <xsl:apply-templates mode="faces"/>
          <xsl:for-each select="$subtitle">
            <xsl:call-template name="styled"><xsl:with-param name="text" select="': '"/></xsl:call-template>
            <xsl:apply-templates mode="faces"/>
          </xsl:for-each>
        </xsl:when>
        <xsl:otherwise>
          <xsl:call-template name="styled">
            <xsl:with-param name="text">
              <xsl:apply-templates select="." mode="text"/>
              <xsl:for-each select="$subtitle">: <xsl:apply-templates select="." mode="text"/></xsl:for-each>
            </xsl:with-param>
          </xsl:call-template>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:element>
  </xsl:template>

  <xsl:template name="styled">
    <xsl:param name="text"/>
    <xsl:param name="face" select="'normal'"/>
    <style face="{$face}" font="default" size="100%"><xsl:value-of select="$text"/></style>
  </xsl:template>

  <xsl:template match="text()" mode="faces">
    <xsl:variable name="face" select="normalize-space(concat(substring('bold', 1 div boolean(ancestor::bold)), ' ',
        substring('italic', 1 div (count(ancestor::emph) mod 2))))"/>
    <xsl:call-template name="styled">
      <xsl:with-param name="text" select="."/>
      <xsl:with-param name="face" select="concat($face, substring('normal', 1 div not($face)))"/>
    </xsl:call-template>
  </xsl:template>
  <xsl:template match="only" mode="faces"/>
  <xsl:template match="alternatives" mode="faces">
    <xsl:variable name="chosen"><xsl:call-template name="chosen"/></xsl:variable>
    <xsl:apply-templates select="*[number($chosen)]" mode="faces"/>
  </xsl:template>

  <xsl:template match="keywords" mode="item">
    <xsl:param name="item"/>
    <keyword><xsl:call-template name="styled"><xsl:with-param name="text" select="$item"/></xsl:call-template></keyword>
  </xsl:template>

  <xsl:template match="urls" mode="item">
    <xsl:param name="item"/>
    <url><xsl:call-template name="styled"><xsl:with-param name="text" select="$item"/></xsl:call-template></url>
  </xsl:template>

  <xsl:template name="work-type">
    <xsl:param name="kind"/>
    <xsl:variable name="type" select="type[string()][1]
        [not(contains('|phdthesis|mathesis|mastersthesis|techreport|', concat('|', ., '|')))]"/>
    <xsl:variable name="text">
      <xsl:choose>
        <xsl:when test="$type"><xsl:apply-templates select="$type" mode="text"/></xsl:when>
        <xsl:when test="$kind = 'phdthesis'">Ph.D. thesis</xsl:when>
        <xsl:when test="$kind = 'mastersthesis'">Masters thesis</xsl:when>
        <xsl:when test="$kind = 'manual'">Manual</xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="string($text)">
      <work-type>
        <xsl:call-template name="styled"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </work-type>
    </xsl:if>
  </xsl:template>

  <!-- Dates -->

  <xsl:template name="dates">
    <xsl:param name="year"/>
    <xsl:param name="month"/>
    <xsl:param name="date"/>
    <xsl:variable name="number" select="$month/@number | $date[not($month)]/@month"/>
    <xsl:variable name="day" select="day[1][$month] | $date[not($month)]/@day"/>
    <xsl:variable name="first" select="($year/@number | $date[not($year)]/@year)[. > 0]"/>
    <xsl:variable name="years">
      <xsl:choose>
        <xsl:when test="$date/@years"><xsl:value-of select="$date/@years"/></xsl:when>
        <xsl:when test="$year or not($first)">
          <xsl:apply-templates select="$year | $date[not($year)]" mode="text"/>
        </xsl:when>
        <xsl:otherwise><xsl:value-of select="$first"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="string($years)">
      <year>
        <xsl:call-template name="styled">
          <xsl:with-param name="text" select="concat($first, substring($years, 1 div not($first)))"/>
        </xsl:call-template>
      </year>
    </xsl:if>
    <!-- Programs take only a number for the year, so what says more, such as a range, stands as the date. -->
    <xsl:if test="($first != string($years) or $date/@season) and not($month or $number)">
      <xsl:variable name="season"
          select="normalize-space(substring('SpringSummerAutumnWinter', 6 * $date/@season - 5, 6))"/>
      <pub-dates>
        <date>
          <xsl:call-template name="styled">
            <xsl:with-param name="text" select="concat($season, substring($years, 1 div not($season)))"/>
          </xsl:call-template>
        </date>
      </pub-dates>
    </xsl:if>
    <xsl:if test="$month or $number">
      <pub-dates>
        <date>
          <xsl:for-each select="$number">
            <xsl:attribute name="month"><xsl:value-of select="."/></xsl:attribute>
          </xsl:for-each>
          <xsl:for-each select="$day[$number][. >= 1]">
            <xsl:attribute name="day"><xsl:value-of select="number()"/></xsl:attribute>
          </xsl:for-each>
          <xsl:call-template name="styled">
            <xsl:with-param name="text">
              <xsl:choose>
                <!-- Text that says more than a month, such as "Jan.–Feb.", stays. -->
                <xsl:when test="$number and translate($month, ' -–/', '') = string($month)">
                  <xsl:call-template name="month-name">
                    <xsl:with-param name="number" select="$number"/>
                  </xsl:call-template>
                </xsl:when>
                <xsl:otherwise><xsl:apply-templates select="$month" mode="text"/></xsl:otherwise>
              </xsl:choose>
              <xsl:for-each select="$day[string()]"><xsl:value-of select="concat(' ', .)"/></xsl:for-each>
            </xsl:with-param>
          </xsl:call-template>
        </date>
      </pub-dates>
    </xsl:if>
  </xsl:template>

  <!-- Names -->

  <xsl:template name="contributors">
    <xsl:param name="name"/>
    <xsl:param name="field"/>
    <xsl:if test="$field">
      <xsl:element name="{$name}"><xsl:apply-templates select="$field" mode="names"/></xsl:element>
    </xsl:if>
  </xsl:template>

  <!-- A comma at the end marks a body. If its name has commas, the first is doubled instead. -->
  <xsl:template match="name | others" mode="name">
    <author>
      <xsl:call-template name="styled">
        <xsl:with-param name="text">
          <xsl:choose>
            <xsl:when test="self::others">others</xsl:when>
            <xsl:when test="contains(orgname, ',')">
              <xsl:value-of select="concat(substring-before(orgname, ','), ',,', substring-after(orgname, ','))"/>
            </xsl:when>
            <xsl:when test="orgname"><xsl:value-of select="orgname"/>,</xsl:when>
            <xsl:when test="@useprefix = 'false' and personname/von and personname/first">
              <xsl:value-of select="concat(personname/last, ', ', personname/first, ' ', personname/von)"/>
              <xsl:for-each select="personname/junior">, <xsl:value-of select="."/></xsl:for-each>
            </xsl:when>
            <xsl:otherwise>
              <xsl:value-of select="normalize-space(concat(personname/von, ' ', personname/last, self::*[not(*)]))"/>
              <xsl:for-each select="personname/first">, <xsl:value-of select="."/></xsl:for-each>
              <xsl:for-each select="personname/junior">, <xsl:value-of select="."/></xsl:for-each>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
      </xsl:call-template>
    </author>
  </xsl:template>
</xsl:stylesheet>
