<?xml version="1.0" encoding="UTF-8"?>
<!-- Description, from MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                xmlns:k="urn:bibxml:kept:1" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="m k exsl">

  <xsl:variable name="note-types" select="$terms/note/@type"/>

  <xsl:template name="description">
    <xsl:variable name="record" select="."/>
    <xsl:variable name="extent"
        select="m:physicalDescription/m:extent[starts-with(@unit, 'page')] | m:part/m:extent/m:total"/>
    <xsl:for-each select="(m:genre/@type[. = 'work type'])[1]/..">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'type'"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="$extent[1]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'pagetotal'"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="m:tableOfContents[1]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'contents'"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="m:accessCondition[1]">
      <xsl:call-template name="field"><xsl:with-param name="name" select="'copyright'"/></xsl:call-template>
    </xsl:for-each>
    <xsl:for-each select="m:relatedItem[@type = 'original'][1]">
      <xsl:call-template name="titles"><xsl:with-param name="name" select="'origtitle'"/></xsl:call-template>
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'origpublisher'"/>
        <xsl:with-param name="items" select="m:originInfo/m:publisher"/>
      </xsl:call-template>
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'origlocation'"/>
        <xsl:with-param name="items" select="m:originInfo/m:place/m:placeTerm"/>
      </xsl:call-template>
      <xsl:call-template name="field">
        <xsl:with-param name="name" select="'origdate'"/>
        <xsl:with-param name="text" select="m:originInfo/m:dateIssued"/>
      </xsl:call-template>
    </xsl:for-each>
    <xsl:if test="m:language">
      <xsl:variable name="names"><xsl:apply-templates select="m:language" mode="language-name"/></xsl:variable>
      <xsl:call-template name="joined">
        <xsl:with-param name="name" select="'language'"/>
        <xsl:with-param name="items" select="exsl:node-set($names)/*"/>
        <xsl:with-param name="separator" select="' and '"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="m:note">
      <xsl:call-template name="sentences">
        <xsl:with-param name="name" select="'note'"/>
        <xsl:with-param name="items" select="m:note[not(@type)]"/>
      </xsl:call-template>
      <xsl:variable name="types" select="m:note/@type"/>
      <xsl:for-each select="$note-types[. = $types]/..">
        <xsl:call-template name="sentences">
          <xsl:with-param name="name" select="@field"/>
          <xsl:with-param name="items" select="$record/m:note[@type = current()/@type]"/>
        </xsl:call-template>
      </xsl:for-each>
    </xsl:if>
    <xsl:if test="m:subject">
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'keywords'"/>
        <xsl:with-param name="items" select="m:subject/*[not(*)] | m:subject/m:name/m:namePart[1]"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="m:abstract">
      <xsl:call-template name="sentences">
        <xsl:with-param name="name" select="'abstract'"/>
        <xsl:with-param name="items" select="m:abstract"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template name="sentences">
    <xsl:param name="name"/>
    <xsl:param name="items"/>
    <xsl:variable name="lacking-stop" select="$items[substring(., string-length()) != '.']"/>
    <xsl:call-template name="joined">
      <xsl:with-param name="name" select="$name"/>
      <xsl:with-param name="items" select="$items"/>
      <xsl:with-param name="separator" select="concat(substring(';', 1 div boolean($lacking-stop)), ' ')"/>
    </xsl:call-template>
  </xsl:template>

  <!-- babel's name, for a code that is known. -->
  <xsl:template match="m:language" mode="language-name">
    <xsl:variable name="row">
      <xsl:call-template name="language-row">
        <xsl:with-param name="code" select="normalize-space(m:languageTerm[@type = 'code'])"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:variable name="name" select="normalize-space(m:languageTerm[@type = 'text'])"/>
    <item>
      <xsl:choose>
        <!-- Whoever corrects a record changes the name sooner than the code. -->
        <xsl:when test="contains($languages, concat(' ', $name, '|'))">
          <xsl:value-of select="translate($name, $capitals, $letters)"/>
        </xsl:when>
        <xsl:when test="string($row)">
          <xsl:value-of select="translate(substring-after($row, ' '), $capitals, $letters)"/>
        </xsl:when>
        <xsl:otherwise><xsl:value-of select="m:languageTerm[1] | self::*[not(*)]"/></xsl:otherwise>
      </xsl:choose>
    </item>
  </xsl:template>

  <xsl:template name="unplaced">
    <xsl:variable name="roles">
      <xsl:for-each select="$terms/role">
        <xsl:value-of select="concat('|', @term, '|', @code, '|', @also)"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:processing-instruction name="unplaced">
      <xsl:for-each select="m:classification | m:targetAudience | m:extension[not(k:*)]
          | m:location/*[not(self::m:url)] | m:location/m:url[2]
          | (.//m:edition)[2] | m:identifier[@type = 'doi'][2] | m:physicalDescription/m:extent[not(@unit)]
          | m:originInfo[m:dateIssued]/m:copyrightDate[not(contains(., ../m:dateIssued))] | .//m:dateIssued/@qualifier
          | .//m:part/m:text[not(contains(translate(., $capitals, $letters), 'vol') or contains(., 'p.'))]
          | .//m:detail[not(contains('|volume|issue|number|report number|chapter|article|page|pages|',
                                     concat('|', @type, '|')))]
          | m:name/m:namePart[@type = 'termsOfAddress']
              [not(contains($juniors, concat('|', translate(normalize-space(), ',', ''), '|')))]
          | m:titleInfo[@type = 'alternative' or @type = 'uniform'][../m:titleInfo[not(@type)]]
          | m:note[@type][not(@type = $terms/note/@type)]
          | m:relatedItem[not(@type = 'host' or @type = 'series' or @type = 'original'
              or @otherType = 'multivolume work')]
          | m:identifier[not(translate(@type, $capitals, $letters) = $terms/identifier/@field
                             or contains('|citekey|uri|url|pubmed|arxiv|eprint|report number|',
                                 concat('|', translate(@type, $capitals, $letters), '|')))]
          | m:name[not(@type = 'conference')]/m:role[not(../m:role/m:roleTerm[. = 'collaborator'
                   or contains($roles, concat('|', translate(normalize-space(), concat($capitals, '.,'), $letters),
                       '|'))])]">
        <xsl:variable name="kind" select="translate(normalize-space(@type | m:roleTerm), '?|>', '')"/>
        <xsl:if test="self::m:role">name with the </xsl:if>
        <xsl:value-of select="concat(local-name(), substring(concat(' &quot;', $kind, '&quot;'), 1 div boolean($kind)),
            '|')"/>
      </xsl:for-each>
    </xsl:processing-instruction>
  </xsl:template>
</xsl:stylesheet>
