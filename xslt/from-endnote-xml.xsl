<?xml version="1.0" encoding="UTF-8"?>
<!--
  From EndNote XML to the tree. Tagged EndNote and RIS are read through this too. An element that the mapping of
  docs/mappings.md does not name becomes a field of its own name.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="protect-capitals.xsl"/>
  <xsl:import href="lib/text.xsl"/>
  <xsl:import href="lib/dates.xsl"/>
  <xsl:import href="lib/names.xsl"/>
  <xsl:import href="lib/endnote-terms.xsl"/>
  <xsl:output encoding="UTF-8"/>

  <xsl:template match="/">
    <bibliography>
      <xsl:for-each select="//record">
        <xsl:variable name="bare"><xsl:apply-templates select="." mode="bare"/></xsl:variable>
        <xsl:variable name="entry"><xsl:apply-templates select="exsl:node-set($bare)/record"/></xsl:variable>
        <xsl:text>&#10;</xsl:text>
        <xsl:apply-templates select="exsl:node-set($entry)/*" mode="protect"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </bibliography>
  </xsl:template>

  <!-- A record without empty elements, and with the tree's markup in place of the styles. -->

  <xsl:template match="*" mode="bare">
    <xsl:if test="normalize-space() or self::record or self::ref-type">
      <xsl:copy>
        <xsl:copy-of select="@*"/>
        <xsl:apply-templates select="node()[not(self::text()[../style and not(normalize-space())])]" mode="bare"/>
      </xsl:copy>
    </xsl:if>
  </xsl:template>

  <xsl:template match="style" mode="bare" name="faces">
    <xsl:param name="faces" select="concat(normalize-space(@face), ' ')"/>
    <xsl:variable name="face" select="substring-before($faces, ' ')"/>
    <xsl:variable name="names" select="' italic=emph bold=bold subscript=sub superscript=sup '"/>
    <xsl:variable name="name" select="substring-before(substring-after($names, concat(' ', $face, '=')), ' ')"/>
    <xsl:variable name="inner">
      <xsl:choose>
        <xsl:when test="$face">
          <xsl:call-template name="faces">
            <xsl:with-param name="faces" select="substring-after($faces, ' ')"/>
          </xsl:call-template>
        </xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$name and normalize-space()">
        <xsl:element name="{$name}"><xsl:copy-of select="$inner"/></xsl:element>
      </xsl:when>
      <xsl:otherwise><xsl:copy-of select="$inner"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The entry -->

  <xsl:template match="record">
    <xsl:variable name="named" select="$terms/type[translate(@name, $capitals,
        $letters) = translate(normalize-space(current()/ref-type/@name), $capitals, $letters)]"/>
    <xsl:variable name="row"
        select="($named | $terms/type[not($named)][@number = normalize-space(current()/ref-type)])[1]"/>
    <xsl:variable name="type">
      <xsl:call-template name="type"><xsl:with-param name="row" select="$row"/></xsl:call-template>
    </xsl:variable>
    <xsl:variable name="is-edited" select="$row/@number = 28"/>
    <xsl:variable name="people" select="contributors"/>
    <!-- Beside third authors, the second ones of a book are the editors of its series. -->
    <xsl:variable name="third" select="$people/tertiary-authors[$type = 'book' and not($is-edited)]"/>
    <xsl:variable name="editors" select="$people/authors[$is-edited] | $third
        | $people/secondary-authors[not($third or ($is-edited and $people/authors))]"/>
    <!-- Beside the title of the proceedings, the second title of a paper is the name of its conference. -->
    <xsl:variable name="proceedings" select="custom3[1][$type = 'inproceedings']"/>
    <xsl:variable name="article-number" select="custom7[1][$type = 'article' or $type = 'inproceedings']"/>
    <xsl:variable name="degree" select="volume[1][contains($type, 'thesis') and translate(., $digits, '') = .]"/>
    <xsl:variable name="second"
        select="titles/secondary-title[1] | periodical[not(../titles/secondary-title)]/full-title[1]"/>
    <xsl:variable name="short" select="(titles/alt-title | periodical/abbr-1)[1][$type = 'article']"/>
    <xsl:variable name="second-name">
      <xsl:choose>
        <xsl:when test="$type = 'article' or ($type = 'misc' and periodical)">journal</xsl:when>
        <xsl:when test="$type = 'book' or $type = 'techreport' or $type = 'manual'">series</xsl:when>
        <xsl:when test="$proceedings">eventtitle</xsl:when>
        <xsl:when test="contains($type, 'thesis')">department</xsl:when>
        <xsl:otherwise>booktitle</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="publisher-name">
      <xsl:choose>
        <xsl:when test="contains($type, 'thesis')">school</xsl:when>
        <xsl:when test="$type = 'techreport'">institution</xsl:when>
        <xsl:when test="$type = 'manual'">organization</xsl:when>
        <xsl:when test="$type = 'misc' or $type = 'booklet'">howpublished</xsl:when>
        <xsl:otherwise>publisher</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>

    <xsl:element name="{$type}">
      <xsl:attribute name="id"><xsl:value-of select="normalize-space(label)"/></xsl:attribute>
      <xsl:apply-templates select="$people/authors[not($is-edited)]" mode="people">
        <xsl:with-param name="as" select="'author'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$editors" mode="people">
        <xsl:with-param name="as" select="'editor'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$people/subsidiary-authors" mode="people">
        <xsl:with-param name="as" select="'translator'"/>
      </xsl:apply-templates>
      <xsl:for-each select="$people/*[not(self::authors or self::subsidiary-authors)]
          [count(. | $editors) > count($editors)]">
        <xsl:call-template name="joined">
          <xsl:with-param name="name" select="name()"/>
          <xsl:with-param name="items" select="*"/>
        </xsl:call-template>
      </xsl:for-each>

      <xsl:apply-templates select="titles/title[1]"/>
      <xsl:apply-templates select="$second | $short[not($second)]">
        <xsl:with-param name="as" select="$second-name"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$short[$second and normalize-space() != normalize-space($second)]">
        <xsl:with-param name="as" select="'shortjournal'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="titles/alt-title[1][not($short) and normalize-space() != normalize-space($second)]"/>
      <xsl:apply-templates select="titles/tertiary-title[1]">
        <xsl:with-param name="as">
          <xsl:choose>
            <xsl:when test="$second and $second-name = 'series'">tertiary-title</xsl:when>
            <xsl:otherwise>series</xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
      </xsl:apply-templates>
      <xsl:apply-templates select="titles/short-title[1][normalize-space() != normalize-space(../title)]">
        <xsl:with-param name="as" select="'shorttitle'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="titles/translated-title[1]">
        <xsl:with-param name="as" select="'translatedtitle'"/>
      </xsl:apply-templates>

      <xsl:apply-templates select="$proceedings"><xsl:with-param name="as" select="'booktitle'"/></xsl:apply-templates>
      <xsl:apply-templates select="volume[1][not($degree)]"/>
      <xsl:apply-templates select="$degree"><xsl:with-param name="as" select="'degree'"/></xsl:apply-templates>
      <xsl:apply-templates select="$article-number"><xsl:with-param name="as" select="'eid'"/></xsl:apply-templates>
      <xsl:apply-templates select="(number | issue[not(../number)])[1]">
        <xsl:with-param name="as" select="'number'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="num-vols[1]"><xsl:with-param name="as" select="'volumes'"/></xsl:apply-templates>
      <xsl:apply-templates select="section[1]">
        <xsl:with-param name="as">
          <xsl:choose>
            <xsl:when test="$type = 'article'">section</xsl:when>
            <xsl:otherwise>chapter</xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
      </xsl:apply-templates>
      <xsl:call-template name="pages"><xsl:with-param name="text" select="pages"/></xsl:call-template>
      <xsl:apply-templates select="edition[1]">
        <xsl:with-param name="as">
          <xsl:choose>
            <xsl:when test="$type = 'software'">version</xsl:when>
            <xsl:otherwise>edition</xsl:otherwise>
          </xsl:choose>
        </xsl:with-param>
      </xsl:apply-templates>
      <xsl:apply-templates select="publisher[1]">
        <xsl:with-param name="as" select="$publisher-name"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="pub-location[1]"><xsl:with-param name="as" select="'address'"/></xsl:apply-templates>
      <xsl:call-template name="dates"/>
      <xsl:apply-templates select="work-type[1]
          [not(contains('|Ph.D. thesis|Masters thesis|Manual|', concat('|', normalize-space(), '|')))]">
        <xsl:with-param name="as"><xsl:if test="$type = 'article'">work-</xsl:if>type</xsl:with-param>
      </xsl:apply-templates>
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'entrysubtype'"/>
        <xsl:with-param name="text" select="$row[@read-only]/@name | ref-type[not($row)]/@name"/>
      </xsl:call-template>
      <xsl:call-template name="standard-numbers"><xsl:with-param name="type" select="$type"/></xsl:call-template>
      <xsl:call-template name="addresses"/>
      <xsl:apply-templates select="language[1]"/>
      <xsl:apply-templates select="auth-address[1]">
        <xsl:with-param name="as" select="'affiliation'"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="notes[1]"><xsl:with-param name="as" select="'note'"/></xsl:apply-templates>
      <xsl:apply-templates select="research-notes[1]">
        <xsl:with-param name="as" select="'annote'"/>
      </xsl:apply-templates>
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="'keywords'"/>
        <xsl:with-param name="items" select="keywords/keyword"/>
      </xsl:call-template>
      <xsl:apply-templates select="abstract[1]"/>
      <xsl:apply-templates select="*[not(contains($mapped, concat(' ', name(), ' ')))]
          [count(. | $proceedings | $article-number) > count($proceedings | $article-number)] | dates/copyright-dates"/>
    </xsl:element>
  </xsl:template>

  <!-- With those that are EndNote's own bookkeeping. -->
  <xsl:variable name="mapped" select="concat(
      ' database source-app rec-number foreign-keys ref-type contributors auth-address titles periodical',
      ' alt-periodical',
      ' pages volume number issue num-vols edition section keywords dates pub-location publisher isbn abstract label',
      ' electronic-resource-num notes research-notes work-type language urls access-date ')"/>

  <xsl:template name="type">
    <xsl:param name="row"/>
    <xsl:variable name="kind" select="substring-before(concat($row/@kinds, ' '), ' ')"/>
    <xsl:variable name="work"
        select="translate(work-type | volume[not(../work-type)], concat($capitals, '. '), $letters)"/>
    <xsl:choose>
      <xsl:when test="$kind = 'phdthesis'
          and (contains($work, 'master') or contains('|ma|ms|msc|meng|mphil|',
              concat('|', $work, '|')))">mastersthesis</xsl:when>
      <xsl:when test="$kind = 'techreport' and $work = 'manual'">manual</xsl:when>
      <!-- EndNote's users file published papers under this type. -->
      <xsl:when test="$kind = 'proceedings' and contributors/authors
                      and (titles/secondary-title or periodical
                          or not(contributors/secondary-authors))">inproceedings</xsl:when>
      <xsl:when test="$kind = 'incollection' and not(titles/secondary-title)">inbook</xsl:when>
      <xsl:when test="$kind"><xsl:value-of select="$kind"/></xsl:when>
      <xsl:when test="not(ref-type) and periodical">article</xsl:when>
      <xsl:otherwise>misc</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- An element as the field "as". A face that covers all of it is only the way that it was typed. -->
  <xsl:template match="*">
    <xsl:param name="as" select="local-name()"/>
    <xsl:element name="{translate($as, $capitals, $letters)}">
      <xsl:choose>
        <xsl:when test="(.//emph | .//bold | .//sub | .//sup) and (.//text()[normalize-space()])[2]">
          <xsl:copy-of select="node()"/>
        </xsl:when>
        <xsl:otherwise><xsl:value-of select="normalize-space()"/></xsl:otherwise>
      </xsl:choose>
    </xsl:element>
  </xsl:template>

  <!-- A comma at the end, or a doubled one, marks the name of a body. -->
  <xsl:template match="*" mode="people">
    <xsl:param name="as"/>
    <xsl:call-template name="names">
      <xsl:with-param name="name" select="$as"/>
      <xsl:with-param name="names">
        <xsl:for-each select="*">
          <xsl:variable name="text" select="normalize-space()"/>
          <xsl:variable name="length" select="string-length($text)"/>
          <xsl:variable name="bare" select="substring($text, 1, $length - (substring($text, $length) = ','))"/>
          <xsl:choose>
            <xsl:when test="contains($bare, ',,')">
              <xsl:call-template name="body">
                <xsl:with-param name="text"
                    select="concat(substring-before($bare, ',,'), ',', substring-after($bare, ',,'))"/>
              </xsl:call-template>
            </xsl:when>
            <xsl:when test="$bare != $text and not(contains($bare, ','))">
              <xsl:call-template name="body"><xsl:with-param name="text" select="$bare"/></xsl:call-template>
            </xsl:when>
            <xsl:otherwise>
              <xsl:call-template name="written-name"><xsl:with-param name="text" select="$bare"/></xsl:call-template>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <!-- A date such as "1968–90" or "2020a" is the year, told more fully. -->
  <xsl:template name="dates">
    <xsl:variable name="year" select="normalize-space(dates/year)"/>
    <xsl:variable name="date" select="normalize-space(dates/pub-dates/date)"/>
    <xsl:variable name="rest" select="substring-after($date, $year)"/>
    <xsl:variable name="its-year">
      <xsl:call-template name="year-in"><xsl:with-param name="text" select="$date"/></xsl:call-template>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$year and starts-with($date, $year)
          and (starts-with($rest, '–') or ($rest and not(translate($rest, $letters, ''))))">
        <year><xsl:value-of select="$date"/></year>
      </xsl:when>
      <!-- That of another year, such as when the work went online, is not this year's month. -->
      <xsl:when test="$year and string($its-year) and not(contains($year, $its-year))">
        <year><xsl:value-of select="$year"/></year>
        <pub-dates><xsl:value-of select="$date"/></pub-dates>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="date">
          <xsl:with-param name="year" select="$year"/>
          <xsl:with-param name="date" select="$date"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- One element holds ISBNs, ISSNs and the numbers of reports and patents. -->
  <xsl:template name="standard-numbers">
    <xsl:param name="type"/>
    <xsl:variable name="isbns" select="isbn[contains(translate(., '012345678Xx- ', '99999999999'), '9999999999')]"/>
    <xsl:variable name="rest" select="isbn[not(. = $isbns)]"/>
    <xsl:variable name="issns" select="$rest[$type = 'article'
        or translate(., '012345678Xx', '99999999999') = '99999999'
        or starts-with(translate(normalize-space(), '012345678Xx', '99999999999'), '9999-9999')]"/>
    <xsl:variable name="numbers"
        select="$rest[not(. = $issns or ../number | ../issue) and ($type = 'techreport' or $type = 'patent')]"/>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'number'"/>
      <xsl:with-param name="items" select="$numbers"/>
    </xsl:call-template>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'isbn'"/>
      <xsl:with-param name="items" select="isbn[not(. = $issns | $numbers)]"/>
    </xsl:call-template>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'issn'"/>
      <xsl:with-param name="items" select="$issns"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The first address on the web that is not the DOI's becomes url. The others stay, in urls and file. -->
  <xsl:template name="addresses">
    <xsl:variable name="all" select="urls/*[not(self::pdf-urls)]/url"/>
    <xsl:variable name="doi" select="(electronic-resource-num
        | $all[contains(., 'doi.org/10.')][not(current()/electronic-resource-num)])[1]"/>
    <xsl:variable name="others" select="$all[not(contains(., 'doi.org/10.'))]"/>
    <xsl:variable name="web" select="$others[not(contains(., '&lt;'))]"/>
    <xsl:variable name="url" select="($web | $all[not($others)])[1]"/>
    <xsl:for-each select="$doi"><xsl:call-template name="doi"/></xsl:for-each>
    <xsl:call-template name="field">
      <xsl:with-param name="name" select="'url'"/>
      <xsl:with-param name="text" select="$url"/>
    </xsl:call-template>
    <xsl:call-template name="date-field">
      <xsl:with-param name="name" select="'urldate'"/>
      <xsl:with-param name="text" select="access-date"/>
    </xsl:call-template>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'urls'"/>
      <xsl:with-param name="items" select="$others[not(. = $url)]"/>
      <xsl:with-param name="separator" select="' '"/>
    </xsl:call-template>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="'file'"/>
      <xsl:with-param name="items" select="urls/pdf-urls/url"/>
      <xsl:with-param name="separator" select="';'"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
