<?xml version="1.0" encoding="UTF-8"?>
<!-- From the tree to MODS 3.8. docs/mappings.md has the mapping as a table. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3"
                xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl">
  <xsl:import href="from-mods.xsl"/>
  <xsl:import href="lib/kinds.xsl"/>
  <xsl:output encoding="UTF-8" indent="yes"/>

  <xsl:template match="/">
    <modsCollection>
      <xsl:for-each select="bibliography/*">
        <xsl:variable name="dialect" select="substring('biblatex', 1, 8 * boolean(date[string()] and not(year)))"/>
        <xsl:variable name="written"><mods><xsl:call-template name="record"/></mods></xsl:variable>
        <xsl:variable name="record" select="exsl:node-set($written)/*"/>
        <xsl:variable name="read">
          <xsl:apply-templates select="$record" mode="entry"><xsl:with-param name="dialect" select="$dialect"/></xsl:apply-templates>
        </xsl:variable>
        <xsl:variable name="kept">
          <!-- A collection has no place for anything but records. -->
          <xsl:if test="position() = 1"><xsl:apply-templates select="../@preamble" mode="keep"/></xsl:if>
          <xsl:call-template name="keep">
            <xsl:with-param name="read" select="exsl:node-set($read)/*"/>
            <xsl:with-param name="dialect" select="$dialect"/>
          </xsl:call-template>
        </xsl:variable>
        <mods version="3.8">
          <xsl:copy-of select="$record/*"/>
          <xsl:if test="exsl:node-set($kept)/*"><extension type="bibxml"><xsl:copy-of select="$kept"/></extension></xsl:if>
        </mods>
      </xsl:for-each>
    </modsCollection>
  </xsl:template>

  <xsl:template name="record">
    <xsl:variable name="kind-name"><xsl:apply-templates select="." mode="kind"/></xsl:variable>
    <xsl:variable name="kind" select="$terms/kind[@name = $kind-name]"/>
    <xsl:variable name="journal" select="(journal | journaltitle)[string()][1]"/>
    <!-- The booktitle of a book or of proceedings only repeats the title, for the entries that inherit it. -->
    <xsl:variable name="book" select="booktitle[1][string()][not($kind-name = 'book' or $kind-name = 'proceedings')]"/>
    <xsl:variable name="container" select="$journal[$kind-name = 'article' or not($book)] | $book[not($kind-name = 'article' and $journal)]"/>

    <xsl:apply-templates select="title[1]" mode="title"><xsl:with-param name="subtitle" select="subtitle[1]"/></xsl:apply-templates>
    <xsl:apply-templates select="shorttitle[1] | translatedtitle[1]"/>
    <xsl:call-template name="people"><xsl:with-param name="roles" select="$terms/role[not($container and @whole)]"/></xsl:call-template>
    <typeOfResource><xsl:value-of select="concat($kind/@resource, substring('text', 1, 4 * not($kind/@resource)))"/></typeOfResource>
    <xsl:for-each select="$kind/@marc"><genre authority="marcgt"><xsl:value-of select="."/></genre></xsl:for-each>
    <xsl:for-each select="$kind/@genre"><genre><xsl:value-of select="."/></genre></xsl:for-each>
    <xsl:apply-templates select="type[1]"/>
    <xsl:variable name="origin">
      <xsl:if test="not($container)"><xsl:call-template name="imprint"/></xsl:if>
      <xsl:call-template name="issued"/>
    </xsl:variable>
    <xsl:if test="exsl:node-set($origin)/*"><originInfo><xsl:copy-of select="$origin"/></originInfo></xsl:if>
    <xsl:apply-templates select="(language[1] | self::*[not(language)]/langid[1] | self::*[not(language | langid)]/hyphenation[1])[string()]" mode="language"/>
    <xsl:apply-templates select="(pagetotal | numpages)[1] | abstract[1] | contents[1] | note[1] | keywords[1] | copyright[1]"/>
    <xsl:call-template name="notes"/>

    <xsl:choose>
      <xsl:when test="$container">
        <xsl:call-template name="host">
          <xsl:with-param name="kind" select="$kind"/>
          <xsl:with-param name="container" select="$container"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="of-the-whole"/></xsl:otherwise>
    </xsl:choose>
    <xsl:call-template name="original"/>

    <identifier type="citekey"><xsl:value-of select="@id"/></identifier>
    <xsl:call-template name="identifiers"><xsl:with-param name="types" select="$terms/identifier[not(@whole)]"/></xsl:call-template>
    <xsl:apply-templates select="eprint[1] | url[1]"/>
  </xsl:template>

  <!-- The journal or book that a work is a part of. -->
  <xsl:template name="host">
    <xsl:param name="kind"/>
    <xsl:param name="container"/>
    <xsl:variable name="is-journal" select="not($container/self::booktitle)"/>
    <relatedItem type="host">
      <xsl:apply-templates select="$container" mode="title">
        <xsl:with-param name="subtitle" select="journalsubtitle[1][$is-journal] | booksubtitle[1][not($is-journal)]"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="shortjournal[1][$is-journal]"/>
      <xsl:apply-templates select="bookauthor[1]" mode="names"><xsl:with-param name="role" select="$terms/role[1]"/></xsl:apply-templates>
      <xsl:call-template name="people"><xsl:with-param name="roles" select="$terms/role[@whole]"/></xsl:call-template>
      <xsl:for-each select="$kind/@host"><genre authority="marcgt"><xsl:value-of select="."/></genre></xsl:for-each>
      <xsl:for-each select="$kind/@host-genre"><genre><xsl:value-of select="."/></genre></xsl:for-each>
      <originInfo>
        <xsl:call-template name="imprint"/>
        <issuance><xsl:value-of select="substring('continuing monographic', 1 + 11 * not($is-journal), 10 + not($is-journal))"/></issuance>
      </originInfo>
      <xsl:call-template name="of-the-whole"><xsl:with-param name="is-journal" select="$is-journal"/></xsl:call-template>
    </relatedItem>
  </xsl:template>

  <!-- What belongs to the host, if there is one, and else to the work. -->
  <xsl:template name="of-the-whole">
    <xsl:param name="is-journal" select="self::article or self::periodical"/>
    <xsl:variable name="series" select="series[1][string()]"/>
    <xsl:variable name="number" select="(number[1] | self::*[not(number)]/issue[1])[string()]"/>
    <xsl:variable name="in-series" select="$number[$series and not($is-journal)]"/>
    <xsl:variable name="details" select="volume[1][string()] | $number[not($in-series)] | chapter[1][string()] | eid[1][string()]"/>
    <xsl:apply-templates select="eventtitle[1]"/>
    <xsl:for-each select="maintitle[1][string()]">
      <relatedItem otherType="multivolume work">
        <xsl:apply-templates select="." mode="title"><xsl:with-param name="subtitle" select="../mainsubtitle[1]"/></xsl:apply-templates>
      </relatedItem>
    </xsl:for-each>
    <xsl:for-each select="$series">
      <relatedItem type="series">
        <xsl:apply-templates select="." mode="title"><xsl:with-param name="number" select="$in-series"/></xsl:apply-templates>
      </relatedItem>
    </xsl:for-each>
    <xsl:call-template name="identifiers"><xsl:with-param name="types" select="$terms/identifier[@whole]"/></xsl:call-template>
    <xsl:if test="$details | pages[1][string()]">
      <part>
        <xsl:for-each select="$details">
          <detail type="{name()}">
            <xsl:if test="self::number and $is-journal"><xsl:attribute name="type">issue</xsl:attribute></xsl:if>
            <xsl:if test="self::eid"><xsl:attribute name="type">article</xsl:attribute></xsl:if>
            <number><xsl:apply-templates select="." mode="text"/></number>
          </detail>
        </xsl:for-each>
        <xsl:for-each select="pages[1][string()]">
          <extent unit="pages">
            <xsl:for-each select="@first"><start><xsl:value-of select="."/></start></xsl:for-each>
            <xsl:for-each select="@last"><end><xsl:value-of select="."/></end></xsl:for-each>
            <xsl:if test="not(@first)"><list><xsl:apply-templates select="." mode="text"/></list></xsl:if>
          </extent>
        </xsl:for-each>
      </part>
    </xsl:if>
  </xsl:template>

  <xsl:template name="original">
    <xsl:variable name="origin" select="(origlocation[1] | origpublisher[1] | origdate[1])[string()]"/>
    <xsl:if test="$origin | origtitle[1][string()]">
      <relatedItem type="original">
        <xsl:apply-templates select="origtitle[1]" mode="title"/>
        <xsl:if test="$origin"><originInfo><xsl:apply-templates select="$origin"/></originInfo></xsl:if>
      </relatedItem>
    </xsl:if>
  </xsl:template>

  <!-- Titles -->

  <xsl:template match="*" mode="title">
    <xsl:param name="subtitle" select="/.."/>
    <xsl:param name="number" select="/.."/>
    <xsl:variable name="run" select="alternatives[not(preceding-sibling::node() | following-sibling::node())]"/>
    <xsl:variable name="chosen"><xsl:for-each select="$run"><xsl:call-template name="chosen"/></xsl:for-each></xsl:variable>
    <xsl:if test="string()">
      <titleInfo>
        <xsl:copy-of select="$run/*[position() = $chosen]/@xml:lang"/>
        <title><xsl:apply-templates select="." mode="text"/></title>
        <xsl:for-each select="$subtitle[string()]"><subTitle><xsl:apply-templates select="." mode="text"/></subTitle></xsl:for-each>
        <xsl:for-each select="$number"><partNumber><xsl:apply-templates select="." mode="text"/></partNumber></xsl:for-each>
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

  <!-- Names -->

  <xsl:template name="people">
    <xsl:param name="roles"/>
    <xsl:variable name="entry" select="."/>
    <xsl:variable name="is-thesis" select="(self::thesis or self::phdthesis or self::mastersthesis) and not(school)"/>
    <xsl:for-each select="$roles">
      <xsl:variable name="field" select="$entry/*[name() = current()/@field][1][string()]"/>
      <xsl:choose>
        <xsl:when test="not($field)"/>
        <xsl:when test="@plain">
          <name type="corporate">
            <namePart><xsl:apply-templates select="$field" mode="text"/></namePart>
            <xsl:apply-templates select="(. | ../role[@field = 'school'][$is-thesis and $field/self::institution])[1]" mode="role"/>
          </name>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="$field" mode="names"><xsl:with-param name="role" select="."/></xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="name" mode="name">
    <xsl:param name="role"/>
    <xsl:variable name="family" select="normalize-space(concat(personname/von, ' ', personname/last))"/>
    <name type="personal">
      <xsl:if test="orgname"><xsl:attribute name="type">corporate</xsl:attribute></xsl:if>
      <xsl:if test="not(personname)"><namePart><xsl:value-of select="normalize-space()"/></namePart></xsl:if>
      <xsl:for-each select="personname/first"><namePart type="given"><xsl:value-of select="."/></namePart></xsl:for-each>
      <xsl:if test="$family"><namePart type="family"><xsl:value-of select="$family"/></namePart></xsl:if>
      <xsl:for-each select="personname/junior"><namePart type="termsOfAddress"><xsl:value-of select="."/></namePart></xsl:for-each>
      <xsl:if test="personname/first and not(contains(../@tex, ','))">
        <displayForm><xsl:value-of select="concat(personname/first, ' ', $family)"/></displayForm>
      </xsl:if>
      <xsl:choose>
        <xsl:when test="ancestor::with and $role/@field = 'author'">
          <role><roleTerm authority="marcrelator" type="text">collaborator</roleTerm></role>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates select="$role" mode="role"/></xsl:otherwise>
      </xsl:choose>
    </name>
  </xsl:template>

  <xsl:template match="others" mode="name">
    <xsl:param name="role"/>
    <name><etal/><xsl:apply-templates select="$role" mode="role"/></name>
  </xsl:template>

  <xsl:template match="role" mode="role">
    <role>
      <roleTerm authority="marcrelator" type="text"><xsl:value-of select="@term"/></roleTerm>
      <roleTerm authority="marcrelator" type="code"><xsl:value-of select="@code"/></roleTerm>
    </role>
  </xsl:template>

  <xsl:template match="eventtitle">
    <name type="conference">
      <namePart><xsl:apply-templates select="." mode="text"/></namePart>
      <role><roleTerm authority="marcrelator" type="text">other</roleTerm></role>
    </name>
  </xsl:template>

  <!-- Publication -->

  <xsl:template name="imprint">
    <xsl:apply-templates select="address[1] | self::*[not(address)]/location[1] | publisher[1] | edition[1]"/>
  </xsl:template>

  <xsl:template match="address | location | origlocation">
    <place><placeTerm type="text"><xsl:apply-templates select="." mode="text"/></placeTerm></place>
  </xsl:template>
  <xsl:template match="publisher | origpublisher"><publisher><xsl:apply-templates select="." mode="text"/></publisher></xsl:template>
  <xsl:template match="edition"><edition><xsl:apply-templates select="." mode="text"/></edition></xsl:template>
  <xsl:template match="origdate"><dateIssued><xsl:apply-templates select="." mode="text"/></dateIssued></xsl:template>

  <xsl:template name="issued">
    <xsl:variable name="date" select="date[1][not(../year[string()]) or @year = ../year[1]/@number]"/>
    <xsl:variable name="year" select="(year[1]/@number | $date/@year)[. > 0][1]"/>
    <xsl:variable name="month" select="month[1]/@number"/>
    <xsl:choose>
      <xsl:when test="$year">
        <dateIssued encoding="w3cdtf" keyDate="yes">
          <xsl:if test="$date/@end-year"><xsl:attribute name="point">start</xsl:attribute></xsl:if>
          <xsl:call-template name="iso-date">
            <xsl:with-param name="year" select="$year"/>
            <xsl:with-param name="month" select="$month | $date[not($month)]/@month"/>
            <xsl:with-param name="day" select="day[1][$month] | $date[not($month)]/@day"/>
          </xsl:call-template>
        </dateIssued>
        <xsl:if test="$date/@end-year">
          <dateIssued encoding="w3cdtf" point="end">
            <xsl:call-template name="iso-date">
              <xsl:with-param name="year" select="$date/@end-year"/>
              <xsl:with-param name="month" select="$date/@end-month"/>
              <xsl:with-param name="day" select="$date/@end-day"/>
            </xsl:call-template>
          </dateIssued>
        </xsl:if>
      </xsl:when>
      <xsl:when test="(year[1] | $date)[string()]">
        <dateIssued><xsl:apply-templates select="(year[1] | $date)[string()][1]" mode="text"/></dateIssued>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="language" name="language">
    <xsl:param name="tags" select="string(@tag)"/>
    <xsl:variable name="tag" select="substring-before(concat($tags, ' '), ' ')"/>
    <xsl:variable name="row"><xsl:call-template name="language-row"><xsl:with-param name="code" select="$tag"/></xsl:call-template></xsl:variable>
    <language>
      <xsl:choose>
        <xsl:when test="string($row)">
          <languageTerm type="text"><xsl:value-of select="substring-after($row, ' ')"/></languageTerm>
          <languageTerm type="code" authority="iso639-2b"><xsl:value-of select="substring-before($row, ' ')"/></languageTerm>
        </xsl:when>
        <xsl:when test="not(contains(@tag, ' '))">
          <languageTerm type="text"><xsl:apply-templates select="." mode="text"/></languageTerm>
        </xsl:when>
      </xsl:choose>
      <xsl:if test="$tag"><languageTerm type="code" authority="rfc5646"><xsl:value-of select="$tag"/></languageTerm></xsl:if>
    </language>
    <xsl:if test="contains($tags, ' ')">
      <xsl:call-template name="language"><xsl:with-param name="tags" select="substring-after($tags, ' ')"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- Description -->

  <xsl:template match="*[not(string())]" priority="1"/>
  <xsl:template match="type"><genre type="work type"><xsl:apply-templates select="." mode="text"/></genre></xsl:template>
  <xsl:template match="abstract"><abstract><xsl:apply-templates select="." mode="text"/></abstract></xsl:template>
  <xsl:template match="contents"><tableOfContents><xsl:apply-templates select="." mode="text"/></tableOfContents></xsl:template>
  <xsl:template match="note"><note><xsl:apply-templates select="." mode="text"/></note></xsl:template>
  <xsl:template match="keywords"><xsl:call-template name="each-keyword"/></xsl:template>

  <xsl:template match="keywords" mode="item">
    <xsl:param name="item"/>
    <subject><topic><xsl:value-of select="$item"/></topic></subject>
  </xsl:template>

  <xsl:template match="copyright">
    <accessCondition type="use and reproduction"><xsl:apply-templates select="." mode="text"/></accessCondition>
  </xsl:template>

  <xsl:template match="pagetotal | numpages">
    <physicalDescription><extent unit="pages"><xsl:apply-templates select="." mode="text"/></extent></physicalDescription>
  </xsl:template>

  <xsl:template name="notes">
    <xsl:variable name="entry" select="."/>
    <xsl:for-each select="$terms/note">
      <xsl:variable name="field" select="($entry/*[name() = current()/@field] | $entry/annotation[current()/@field = 'annote'])[1]"/>
      <xsl:if test="string($field)"><note type="{@type}"><xsl:apply-templates select="$field" mode="text"/></note></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <!-- Identifiers and addresses -->

  <xsl:template name="identifiers">
    <xsl:param name="types"/>
    <xsl:for-each select="*[name() = $types/@field][string()]">
      <xsl:if test="not(preceding-sibling::*[name() = name(current())])">
        <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
        <xsl:variable name="doi">
          <xsl:if test="self::doi"><xsl:call-template name="doi"><xsl:with-param name="text" select="string($text)"/></xsl:call-template></xsl:if>
        </xsl:variable>
        <identifier type="{name()}"><xsl:value-of select="concat($doi, substring($text, 1, 999 * not(self::doi)))"/></identifier>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="eprint">
    <identifier type="eprint">
      <xsl:if test="translate(../archiveprefix | ../eprinttype, $capitals, $letters) = 'arxiv'">
        <xsl:attribute name="type">arxiv</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="." mode="text"/>
    </identifier>
  </xsl:template>

  <!-- The schema holds a url to the syntax of addresses, and an identifier to none. -->
  <xsl:template match="url">
    <xsl:variable name="url"><xsl:apply-templates select="." mode="text"/></xsl:variable>
    <xsl:variable name="host" select="substring-before(concat(translate(substring-after($url, '://'), '?#', '//'), '/'), '/')"/>
    <xsl:variable name="port" select="substring-after($host, ':')"/>
    <xsl:variable name="bad-escapes"><xsl:call-template name="bad-escapes"><xsl:with-param name="text" select="$url"/></xsl:call-template></xsl:variable>
    <xsl:choose>
      <xsl:when test="contains('|http|https|ftp|', concat('|', substring-before($url, '://'), '|'))
                      and $host and not(translate($host, concat($letters, $capitals, $digits, '.-:'), ''))
                      and (not(contains($host, ':')) or ($port and not(translate($port, $digits, '')) and $port &lt; 65536))
                      and translate($url, '[]', '') = $url and not(contains(substring-after($url, '#'), '#') or string($bad-escapes))">
        <location>
          <url>
            <xsl:for-each select="../urldate[1][string()]">
              <xsl:attribute name="dateLastAccessed"><xsl:apply-templates select="." mode="text"/></xsl:attribute>
            </xsl:for-each>
            <xsl:value-of select="$url"/>
          </url>
        </location>
      </xsl:when>
      <xsl:otherwise><identifier type="uri"><xsl:value-of select="$url"/></identifier></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Gives some text if a "%" is not followed by two hexadecimal digits. -->
  <xsl:template name="bad-escapes">
    <xsl:param name="text"/>
    <xsl:if test="contains($text, '%')">
      <xsl:value-of select="translate(substring(concat(substring-after($text, '%'), '??'), 1, 2), '0123456789ABCDEFabcdef', '')"/>
      <xsl:call-template name="bad-escapes"><xsl:with-param name="text" select="substring-after($text, '%')"/></xsl:call-template>
    </xsl:if>
  </xsl:template>
</xsl:stylesheet>
