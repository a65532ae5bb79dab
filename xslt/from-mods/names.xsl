<?xml version="1.0" encoding="UTF-8"?>
<!-- Names, from MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="http://www.loc.gov/mods/v3"
                exclude-result-prefixes="m">

  <xsl:variable name="relators" select="$terms/role/@term | $terms/role/@code"/>

  <xsl:template name="responsible">
    <xsl:param name="host"/>
    <xsl:param name="type"/>
    <xsl:variable name="record" select="."/>
    <xsl:variable name="all" select="m:name | $host/m:name"/>
    <xsl:variable name="names" select="$all[not(@type = 'conference')]"/>
    <xsl:variable name="without-role" select="m:name[not(normalize-space(m:role) or @type = 'conference')]"/>
    <!-- A library's record of a report or a thesis names the body beside the authors, with no role. -->
    <xsl:variable name="is-issued"
        select="$without-role and ($type = 'techreport' or contains($type, 'thesis')) and m:name/@type = 'personal'"/>
    <xsl:variable name="issuer" select="$without-role[$is-issued and @type = 'corporate']"/>
    <!-- MARC's own terms and codes are looked up. Any other is sought among the words of every role. -->
    <xsl:variable name="given" select="$names/m:role/m:roleTerm"/>
    <xsl:variable name="unusual" select="boolean($given[not(. = $relators)])"/>
    <xsl:for-each select="$terms">
      <xsl:for-each select="role[1] | key('role-of-term', $given) | self::node()[$unusual or $issuer]/role">
        <xsl:variable name="own" select="@term | @code"/>
        <xsl:variable name="words" select="concat('|', @term, '|', @code, '|', @also)"/>
        <xsl:variable name="found" select="$names[m:role/m:roleTerm = $own or ($unusual and m:role/m:roleTerm
            [normalize-space()]
            [contains($words, concat('|', translate(normalize-space(), concat($capitals, '.,'), $letters), '|'))])]"/>
        <xsl:choose>
          <xsl:when test="@field = 'author'">
            <xsl:variable name="of-host" select="$found[parent::m:relatedItem]"/>
            <xsl:call-template name="name-list">
              <xsl:with-param name="name" select="'author'"/>
              <xsl:with-param name="names"
                  select="$found[parent::m:mods] | $without-role[not($is-issued and @type = 'corporate')]"/>
              <xsl:with-param name="collaborators"
                  select="$record/m:name[m:role/m:roleTerm = 'collaborator']"/>
            </xsl:call-template>
            <xsl:if test="$of-host">
              <xsl:call-template name="name-list">
                <xsl:with-param name="name" select="'bookauthor'"/>
                <xsl:with-param name="names" select="$of-host"/>
              </xsl:call-template>
            </xsl:if>
          </xsl:when>
          <xsl:when test="@plain">
            <xsl:variable name="issues" select="(@field = 'institution' and $type = 'techreport')
                                                or (@field = 'school' and $type != 'techreport')"/>
            <xsl:call-template name="listed">
              <xsl:with-param name="name" select="@field"/>
              <xsl:with-param name="items" select="($found | $issuer[$issues])/m:namePart"/>
            </xsl:call-template>
          </xsl:when>
          <xsl:when test="$found">
            <xsl:call-template name="name-list">
              <xsl:with-param name="name" select="@field"/>
              <xsl:with-param name="names" select="$found"/>
            </xsl:call-template>
          </xsl:when>
        </xsl:choose>
      </xsl:for-each>
    </xsl:for-each>
    <xsl:for-each select="$all[@type = 'conference'][1]">
      <xsl:call-template name="listed">
        <xsl:with-param name="name" select="'eventtitle'"/>
        <xsl:with-param name="items" select="m:namePart"/>
      </xsl:call-template>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="name-list">
    <xsl:param name="name"/>
    <xsl:param name="names"/>
    <xsl:param name="collaborators" select="/.."/>
    <!-- A library gives the main entry once more among the added ones. -->
    <xsl:variable name="main" select="$names[@usage = 'primary']/m:namePart[not(@type)]"/>
    <xsl:call-template name="names">
      <xsl:with-param name="name" select="$name"/>
      <xsl:with-param name="first-name-first" select="$names/m:displayForm[not(contains(., ','))]"/>
      <xsl:with-param name="names">
        <xsl:apply-templates select="$names[@usage or not(m:namePart = $main)]" mode="person"/>
        <xsl:if test="$collaborators"><with><xsl:apply-templates select="$collaborators" mode="person"/></with></xsl:if>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="m:name" mode="person">
    <xsl:variable name="whole">
      <xsl:for-each select="m:namePart[not(@type)] | m:displayForm[not(../m:namePart)]">
        <xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>
        <xsl:call-template name="unpunctuated"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="m:etal"><others/></xsl:when>
      <xsl:when test="m:namePart[@type = 'family' or @type = 'given']">
        <xsl:variable name="given">
          <xsl:for-each select="m:namePart[@type = 'given']">
            <xsl:value-of select="concat(., substring('.', 1 div (string-length() = 1 and contains($capitals, .))),
                ' ')"/>
          </xsl:for-each>
        </xsl:variable>
        <xsl:variable name="family">
          <xsl:for-each select="m:namePart[@type = 'family']"><xsl:value-of select="concat(., ' ')"/></xsl:for-each>
        </xsl:variable>
        <xsl:variable name="address" select="m:namePart[@type = 'termsOfAddress']"/>
        <xsl:call-template name="person">
          <xsl:with-param name="first">
            <xsl:call-template name="given-names">
              <xsl:with-param name="text" select="normalize-space($given)"/>
              <xsl:with-param name="last" select="string($family)"/>
            </xsl:call-template>
          </xsl:with-param>
          <xsl:with-param name="last" select="normalize-space(concat($family, $whole))"/>
          <xsl:with-param name="junior" select="normalize-space(m:namePart[@type = 'suffix']
              | $address[contains($juniors, concat('|', translate(normalize-space(), ',', ''), '|'))])"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="@type = 'corporate'">
        <xsl:call-template name="body"><xsl:with-param name="text" select="$whole"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <!-- A final stop after two small letters is the catalogue's, not an initial's. -->
        <xsl:variable name="length" select="string-length($whole)"/>
        <xsl:variable name="has-stop" select="translate(substring($whole, $length - 2), $letters, '') = '.'"/>
        <xsl:call-template name="written-name">
          <xsl:with-param name="text" select="substring($whole, 1, $length - $has-stop)"/>
          <xsl:with-param name="is-person" select="@type = 'personal'"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
